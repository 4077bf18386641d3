package org.riemannstein.estimators.draws;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.core.linalg.Products;

/** The covariances of some columns outside each fold, from one product for each fold. */
public final class FoldedGram {
  private final double[][] columns;
  private final Folds.Split split;
  private final BlockMath math;
  private final double[][] whole;

  /**
   * Takes columns whose rows follow the split's points. They should be centred, so that no digits
   * cancel.
   */
  public FoldedGram(double[][] columns, Folds.Split split, Problem problem) {
    this.columns = columns;
    this.split = split;
    math = problem.blockMath();
    whole = Products.gram(columns, 0, split.points().length, problem.linearAlgebra());
  }

  /** Returns what a fit that leaves out one fold sees. A fold past the last leaves out nothing. */
  public Without without(int fold, LinearAlgebra algebra) {
    return new Without(fold, algebra);
  }

  /** The columns, centred on the points outside one fold. */
  public final class Without {
    private final int from;
    private final int to;
    private final int rows;
    private final double[] means;
    private final double[][] inside;

    private Without(int fold, LinearAlgebra algebra) {
      from = split.start(fold);
      to = split.start(fold + 1);
      rows = split.points().length - (to - from);
      inside = Products.gram(columns, from, to, algebra);
      means = new double[columns.length];
      for (int j = 0; j < means.length; j++) {
        for (int i = from; i < to; i++) {
          means[j] -= columns[j][i] / rows;
        }
      }
    }

    /** Returns the number of points outside the fold. */
    public int rows() {
      return rows;
    }

    /** Returns a column's sum of squares. */
    public double variance(int column) {
      return whole[column][column] - inside[column][column] - rows * means[column] * means[column];
    }

    /**
     * Returns a column's sums of products with the first so many, and then its values in the fold.
     */
    public double[] covariances(int column, int count) {
      double[] row = new double[count + to - from];
      math.add(whole[column], -1, inside[column], row, count);
      math.add(row, -rows * means[column], means, row, count);
      for (int i = from; i < to; i++) {
        row[count + i - from] = columns[column][i] - means[column];
      }
      return row;
    }
  }
}
