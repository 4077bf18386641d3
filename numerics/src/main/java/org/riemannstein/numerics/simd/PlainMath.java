package org.riemannstein.numerics.simd;

import org.riemannstein.api.compute.BlockMath;

/** Block arithmetic in ordinary loops. */
class PlainMath implements BlockMath {
  @Override
  public void scaledRoot(double[] a, double factor, double limit, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      double root = factor * Math.sqrt(a[i]);
      out[i] = root > limit ? limit : root;
    }
  }

  @Override
  public void exp(double[] a, double factor, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(factor * a[i]);
    }
  }

  @Override
  public void log(double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  @Override
  public void affine(double[] a, double factor, double offset, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = factor * a[i] + offset;
    }
  }

  @Override
  public void add(double[] a, double factor, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void polynomial(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    int i = 0;
    // Four at a time, since each step of Horner's rule waits for the last.
    for (; i + 3 < count; i += 4) {
      double x0 = a[i];
      double x1 = a[i + 1];
      double x2 = a[i + 2];
      double x3 = a[i + 3];
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int k = coefficients.length - 1; k >= 0; k--) {
        double term = coefficients[k];
        sum0 = sum0 * x0 + term;
        sum1 = sum1 * x1 + term;
        sum2 = sum2 * x2 + term;
        sum3 = sum3 * x3 + term;
      }
      out[i] = envelope[i] * sum0;
      out[i + 1] = envelope[i + 1] * sum1;
      out[i + 2] = envelope[i + 2] * sum2;
      out[i + 3] = envelope[i + 3] * sum3;
    }
    for (; i < count; i++) {
      out[i] = envelope[i] * horner(coefficients, a[i]);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double horner(double[] coefficients, double x) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum * x + coefficients[k];
    }
    return sum;
  }
}
