package org.riemannstein.numerics.linalg;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;

/** Products of many long columns with each other, by BLAS. */
public final class Products {
  /** Columns in one call: enough for BLAS to run near its peak. */
  private static final int WIDTH = 256;

  private Products() {}

  /** Returns the dot product of each left column with each right one. */
  public static double[][] cross(
      double[][] left, double[][] right, LinearAlgebra algebra, Workers workers) {
    double[][] products = new double[left.length][right.length];
    if (left.length == 0 || right.length == 0 || left[0].length == 0) {
      return products;
    }
    Tiling tiling = new Tiling(left.length, WIDTH);
    try (Scratch shared = new Scratch(algebra)) {
      Matrix all = shared.of(right, 0, right[0].length);
      workers.forEach(
          tiling.count(),
          tile -> {
            int start = tiling.start(tile);
            try (Scratch own = new Scratch(algebra)) {
              Matrix part = own.zeros(right.length, tiling.length(tile));
              Matrix slice =
                  own.of(Arrays.copyOfRange(left, start, tiling.end(tile)), 0, all.rows());
              part.addProduct(1, all, true, slice, false);
              for (int j = 0; j < tiling.length(tile); j++) {
                part.getColumn(j, products[start + j], 0);
              }
            }
          });
    }
    return products;
  }

  /**
   * Returns the dot products of the columns with each other over some rows, on the calling thread.
   */
  public static double[][] gram(double[][] columns, int from, int to, LinearAlgebra algebra) {
    if (from >= to) {
      return new double[columns.length][columns.length];
    }
    try (Scratch scratch = new Scratch(algebra)) {
      Matrix rows = scratch.of(columns, from, to - from);
      Matrix gram = scratch.zeros(columns.length, columns.length);
      gram.addProduct(1, rows, true, rows, false);
      return Scratch.columnsOf(gram);
    }
  }

  /**
   * Returns a column less its mean and of length 1, so that dot products are correlations; zeros if
   * it is constant.
   */
  public static double[] standardized(double[] column) {
    double[] centred = centred(column);
    double length = Vectors.norm(centred);
    return Vectors.times(length > 1e-13 * Vectors.norm(column) ? 1 / length : 0, centred);
  }

  /** Returns a column of ones. */
  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Returns a column less its mean. */
  public static double[] centred(double[] column) {
    double mean = mean(column);
    double[] centred = new double[column.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = column[i] - mean;
    }
    return centred;
  }

  /** Returns the mean, summed about the first entry so that a large offset costs no digits. */
  public static double mean(double[] column) {
    double sum = 0;
    for (double entry : column) {
      sum += entry - column[0];
    }
    return column[0] + sum / column.length;
  }

  /**
   * Adds Σ factorsₖ rowsₖ to a sum, from one entry on. Four rows share each pass, since memory sets
   * the pace.
   */
  public static void addCombination(double[] sum, int from, double[] factors, List<double[]> rows) {
    for (int k = 0; k < factors.length; k += 4) {
      double[] own = Arrays.copyOfRange(factors, k, k + 4);
      int last = factors.length - 1;
      double[] a = rows.get(k);
      double[] b = rows.get(Math.min(last, k + 1));
      double[] c = rows.get(Math.min(last, k + 2));
      double[] d = rows.get(Math.min(last, k + 3));
      addFour(sum, from, own, a, b, c, d);
    }
  }

  private static void addFour(
      double[] sum,
      int from,
      double[] factors,
      double[] first,
      double[] second,
      double[] third,
      double[] fourth) {
    double a = factors[0];
    double b = factors[1];
    double c = factors[2];
    double d = factors[3];
    for (int i = from; i < sum.length; i++) {
      sum[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
    }
  }
}
