package org.riemannstein.api.compute;

import java.util.random.RandomGenerator;

/** Arithmetic on short vectors of equal length. No method changes its arguments. */
public final class Vectors {
  private Vectors() {}

  /** Returns a · b. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns |a|. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns |a − b|², from differences so that close pairs keep their digits. */
  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Returns factor · a. */
  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }

  /** Returns the entries aᵢbᵢ. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Returns a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  /** Returns a / |a| for any finite a, and the first axis for a = 0. */
  public static double[] unit(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    if (largest == 0) {
      return axis(a.length, 0);
    }
    double[] scaled = times(Math.scalb(1.0, -Math.getExponent(largest)), a);
    double length = norm(scaled);
    for (int i = 0; i < a.length; i++) {
      scaled[i] /= length;
    }
    return scaled;
  }

  /** Returns the unit vector along axis {@code index}, counted from 0. */
  public static double[] axis(int length, int index) {
    double[] axis = new double[length];
    axis[index] = 1;
    return axis;
  }

  /** Returns a vector of independent standard normal draws. */
  public static double[] gaussian(int length, RandomGenerator random) {
    double[] draws = new double[length];
    for (int i = 0; i < length; i++) {
      draws[i] = random.nextGaussian();
    }
    return draws;
  }

  /** Returns whether no entry is infinite or NaN. */
  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the cross product of two vectors in space. */
  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }
}
