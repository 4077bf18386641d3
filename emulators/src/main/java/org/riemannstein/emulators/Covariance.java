package org.riemannstein.emulators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.regression.MaternBlock;

/**
 * Where a function's values and slopes are known, and a Matérn kernel's covariance of any other
 * value or slope with them.
 */
final class Covariance {
  /**
   * The polynomials of smoothness 2.5 and 5.5. The first is the least that has slopes to observe.
   */
  static final double[][] SMOOTHNESS = {{1, 1, 1 / 3.0}, MaternBlock.SMOOTH};

  /** Beyond this the kernel is nothing. */
  private static final double FARTHEST = 300;

  /** A slope that is known at one of the places, along a unit direction. */
  record Slope(int place, double[] direction) {}

  private final List<double[]> places;
  private final List<Slope> slopes;
  private final double[][] axes;
  private final double[][] polynomials = new double[3][];
  private final double rate;
  private final BlockMath math;

  Covariance(
      List<double[]> places, List<Slope> slopes, int smoothness, double scale, BlockMath math) {
    this.places = places;
    this.slopes = slopes;
    this.math = math;
    axes =
        IntStream.range(0, places.get(0).length)
            .mapToObj(k -> places.stream().mapToDouble(place -> place[k]).toArray())
            .toArray(double[][]::new);
    polynomials[0] = SMOOTHNESS[smoothness];
    polynomials[1] = lowered(polynomials[0]);
    polynomials[2] = lowered(polynomials[1]);
    rate = Math.sqrt(2 * polynomials[0].length - 1) / scale;
  }

  /** The derivative of P(z) e⁻ᶻ is −z Q(z) e⁻ᶻ, and this gives Q. */
  private static double[] lowered(double[] polynomial) {
    double[] longer = Arrays.copyOf(polynomial, polynomial.length + 1);
    return IntStream.range(1, polynomial.length)
        .mapToDouble(k -> longer[k] - (k + 1) * longer[k + 1])
        .toArray();
  }

  int size() {
    return places.size() + slopes.size();
  }

  /** Returns the covariances of the observation with this number. */
  double[] row(int index) {
    if (index < places.size()) {
      return valueRow(places.get(index));
    }
    Slope slope = slopes.get(index - places.size());
    return slopeRow(places.get(slope.place()), slope.direction());
  }

  /**
   * Returns the covariances of the value at a place. A constant is added, for the function's
   * unknown level.
   */
  double[] valueRow(double[] place) {
    double[][] profiles = profiles(place, 0, slopes.isEmpty() ? 1 : 2);
    double[] row = new double[size()];
    math.affine(profiles[0], 1, 1, row, places.size());
    for (int k = 0; k < slopes.size(); k++) {
      Slope slope = slopes.get(k);
      row[places.size() + k] =
          rate * profiles[1][slope.place()] * along(place, slope.place(), slope.direction());
    }
    return row;
  }

  /**
   * Returns the covariances of a slope. All slopes are taken in units of the kernel's own length.
   */
  double[] slopeRow(double[] place, double[] direction) {
    double[][] profiles = profiles(place, 1, slopes.isEmpty() ? 2 : 3);
    double[] row = new double[size()];
    for (int j = 0; j < places.size(); j++) {
      row[j] = -rate * profiles[1][j] * along(place, j, direction);
    }
    for (int k = 0; k < slopes.size(); k++) {
      int j = slopes.get(k).place();
      double[] other = slopes.get(k).direction();
      row[places.size() + k] =
          profiles[1][j] * Vectors.dot(direction, other)
              - rate * rate * profiles[2][j] * along(place, j, direction) * along(place, j, other);
    }
    return row;
  }

  /** Returns what turns a slope in those units into a true one. */
  double rate() {
    return rate;
  }

  private double along(double[] place, int other, double[] direction) {
    double[] own = places.get(other);
    double sum = 0;
    for (int k = 0; k < own.length; k++) {
      sum += (place[k] - own[k]) * direction[k];
    }
    return sum;
  }

  private double[][] profiles(double[] place, int from, int to) {
    int count = places.size();
    double[] distances = new double[count];
    for (int k = 0; k < axes.length; k++) {
      addSquares(axes[k], place[k], distances);
    }
    math.scaledRoot(distances, rate, FARTHEST, distances, count);
    double[] envelope = new double[count];
    math.exp(distances, -1, envelope, count);
    double[][] profiles = new double[to][];
    for (int order = from; order < to; order++) {
      profiles[order] = order == to - 1 ? envelope : new double[count];
      math.polynomial(polynomials[order], distances, envelope, profiles[order], count);
    }
    return profiles;
  }

  private static void addSquares(double[] axis, double own, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (axis[i] - own) * (axis[i] - own);
    }
  }
}
