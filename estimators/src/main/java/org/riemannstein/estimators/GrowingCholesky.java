package org.riemannstein.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;

/** The Cholesky factor of a matrix that gains and loses a row and column at a time. */
final class GrowingCholesky {
  private final BlockMath math;

  /** The rows of the lower factor. */
  private final List<double[]> rows = new ArrayList<>();

  GrowingCholesky(BlockMath math) {
    this.math = math;
  }

  /**
   * Appends a row, given its entries before the diagonal, unless its pivot would not be above the
   * least.
   */
  boolean add(double[] entries, double diagonal, double leastPivot) {
    double[] row = Arrays.copyOf(forward(entries), rows.size() + 1);
    double pivot = diagonal - Vectors.dot(row, row);
    if (!(pivot > leastPivot)) {
      return false;
    }
    row[rows.size()] = Math.sqrt(pivot);
    return rows.add(row);
  }

  /** Solves the system in place, and returns the array. */
  double[] solve(double[] right) {
    forward(right);
    for (int k = right.length - 1; k >= 0; k--) {
      right[k] /= rows.get(k)[k];
      math.add(right, -right[k], rows.get(k), right, k);
    }
    return right;
  }

  private double[] forward(double[] right) {
    for (int k = 0; k < right.length; k++) {
      right[k] = (right[k] - math.dot(rows.get(k), right, k)) / rows.get(k)[k];
    }
    return right;
  }

  /** Removes a row, and makes the rest triangular again by plane rotations. */
  void remove(int place) {
    rows.remove(place);
    double[] cosines = new double[rows.size()];
    double[] sines = new double[rows.size()];
    for (int i = place; i < rows.size(); i++) {
      double[] row = rows.get(i);
      for (int k = place; k < i; k++) {
        double turned = cosines[k] * row[k] + sines[k] * row[k + 1];
        row[k + 1] = cosines[k] * row[k + 1] - sines[k] * row[k];
        row[k] = turned;
      }
      double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
      cosines[i] = row[i] / length;
      sines[i] = row[i + 1] / length;
      row[i] = length;
    }
  }
}
