package org.riemannstein.estimators.draws;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.numerics.linalg.Products;

/**
 * Least squares that takes one column at a time, by a pivoted Cholesky factorisation of the
 * columns' covariance.
 */
final class ForwardSelection {
  /** A column with less than this share of its variance outside the chosen ones is rounding. */
  private static final double DEPENDENT = 1e-9;

  /** What remains of the target's variance is then rounding too. */
  private static final double EXACT = 1e-14;

  private final IntFunction<double[]> covariances;
  private final double[] variances;
  private final double[] unexplained;
  private final double[] pulls;
  private final double total;
  private final BlockMath math;
  private final List<double[]> factor = new ArrayList<>();
  private final List<Integer> chosen = new ArrayList<>();
  private final List<Double> steps = new ArrayList<>();
  private double remaining;

  /** The columns before this one are all explained, and need no more work. */
  private int firstOpen;

  /**
   * Starts with no column.
   *
   * @param covariances gives a new array of one column's covariances with all
   * @param variances each column's own
   * @param pulls each column's covariance with the target
   * @param total the target's variance
   */
  ForwardSelection(
      IntFunction<double[]> covariances,
      double[] variances,
      double[] pulls,
      double total,
      BlockMath math) {
    this.covariances = covariances;
    this.variances = variances;
    this.pulls = pulls.clone();
    this.total = total;
    this.math = math;
    unexplained = variances.clone();
    remaining = total;
  }

  /** Returns the variance that a column would explain next, or 0 if it cannot be added. */
  double gain(int column) {
    return unexplained[column] > DEPENDENT * variances[column] && remaining > EXACT * total
        ? pulls[column] * pulls[column] / unexplained[column]
        : 0;
  }

  /** Returns the column of greatest gain, or −1. */
  int best() {
    int best = -1;
    double most = 0;
    for (int column = 0; column < variances.length; column++) {
      double gain = gain(column);
      if (gain > most) {
        most = gain;
        best = column;
      }
    }
    return best;
  }

  void add(int column) {
    double[] row = covariances.apply(column);
    double[] along = new double[factor.size()];
    Arrays.setAll(along, t -> -factor.get(t)[column]);
    while (firstOpen < column && unexplained[firstOpen] <= DEPENDENT * variances[firstOpen]) {
      firstOpen++;
    }
    Products.addCombination(row, firstOpen, along, factor);
    Arrays.fill(row, 0, firstOpen, 0);
    double pivot = Math.sqrt(unexplained[column]);
    math.affine(row, 1 / pivot, 0, row, row.length);
    double step = pulls[column] / pivot;
    math.add(pulls, -step, row, pulls, row.length);
    for (int k = 0; k < unexplained.length; k++) {
      unexplained[k] -= row[k] * row[k];
    }
    unexplained[column] = 0;
    remaining -= step * step;
    factor.add(row);
    chosen.add(column);
    steps.add(step);
  }

  int size() {
    return chosen.size();
  }

  double remaining() {
    return remaining;
  }

  int[] chosen() {
    return Ints.toArray(chosen);
  }

  /** Returns the coefficients of the fit on the first so many chosen columns. */
  double[] coefficients(int count) {
    double[] coefficients = new double[count];
    int[] columns = chosen();
    for (int t = count - 1; t >= 0; t--) {
      double[] row = factor.get(t);
      double sum = steps.get(t);
      for (int later = t + 1; later < count; later++) {
        sum -= row[columns[later]] * coefficients[later];
      }
      coefficients[t] = sum / row[columns[t]];
    }
    return coefficients;
  }
}
