package org.riemannstein.estimators.draws;

import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.linalg.Products;

/**
 * The covariances of some columns outside any folds, as those of all points less the folds' own.
 */
public final class FoldedGram {
  private final double[][] columns;
  private final Folds.Split split;
  private final Problem problem;
  private final double[][] whole;

  /** Takes centred columns whose rows follow the split's points. */
  public FoldedGram(double[][] columns, Folds.Split split, Problem problem) {
    this.columns = columns;
    this.split = split;
    this.problem = problem;
    whole = Products.gram(columns, 0, split.points().length, problem.linearAlgebra());
  }

  /**
   * Returns what a fit sees that leaves out the folds from one up to, but not including, another.
   */
  public Without without(int firstFold, int endFold) {
    return new Without(split.start(firstFold), split.start(endFold));
  }

  /** The columns, centred on the points outside some folds. */
  public final class Without {
    private final int rows;
    private final double[] means;
    private final double[][] inside;

    private Without(int from, int to) {
      rows = split.points().length - (to - from);
      inside = Products.gram(columns, from, to, problem.linearAlgebra());
      means = new double[columns.length];
      for (int j = 0; j < means.length; j++) {
        double sum = 0;
        for (int i = from; i < to; i++) {
          sum += columns[j][i];
        }
        means[j] = -sum / rows;
      }
    }

    /** Returns the number of points outside the folds. */
    public int rows() {
      return rows;
    }

    double variance(int column) {
      return whole[column][column] - inside[column][column] - rows * means[column] * means[column];
    }

    /** Returns a column's sums of products with the first so many. */
    public double[] covariances(int column, int count) {
      double[] row = new double[count];
      problem.blockMath().add(whole[column], -1, inside[column], row, count);
      problem.blockMath().add(row, -rows * means[column], means, row, count);
      return row;
    }
  }
}
