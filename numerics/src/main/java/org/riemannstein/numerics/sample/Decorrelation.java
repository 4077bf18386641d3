package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;

/**
 * The linear map that removes the correlation among a sample's unbounded flat axes and stays
 * nearest to them (Kessy, Lewin and Strimmer, "Optimal whitening and decorrelation", The American
 * Statistician 72, 2018).
 */
public final class Decorrelation {
  /** A covariance needs this many points for each axis. */
  private static final int POINTS_PER_AXIS = 10;

  /** Enough points to fix a correlation to about a percent. */
  private static final int MOST_POINTS = 10_000;

  /**
   * Directions whose variances differ by less than this are left alone, since their axes may matter
   * more.
   */
  private static final double LEAST_CONDITION = 3;

  private Decorrelation() {}

  /**
   * Returns the sample in the new axes, with its scores and without its density; or itself, where
   * little would change.
   */
  public static Sample of(Sample sample, LinearAlgebra algebra) {
    int[] axes = ScaleGroups.unboundedAxes(sample.manifold());
    if (axes.length < 2 || sample.size() < POINTS_PER_AXIS * axes.length || !sample.hasScores()) {
      return sample;
    }
    List<double[]> rows =
        Tabulate.list(
            Indices.spread(sample.size(), MOST_POINTS), i -> Indices.pick(sample.point(i), axes));
    double[] mean = WhiteningMap.mean(rows, i -> 1.0 / rows.size());
    double[][] covariance =
        WhiteningMap.covariance(rows, i -> 1.0 / (rows.size() - 1), mean, algebra);
    double[] spreads = new double[axes.length];
    Arrays.setAll(spreads, k -> Math.sqrt(covariance[k][k]));
    if (!(Doubles.min(spreads) > 0)) {
      return sample;
    }
    double[][] correlation = new double[axes.length][axes.length];
    for (int row = 0; row < axes.length; row++) {
      for (int column = 0; column <= row; column++) {
        correlation[row][column] = covariance[row][column] / (spreads[row] * spreads[column]);
        correlation[column][row] = correlation[row][column];
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(correlation));
    double[] variances = eigen.getRealEigenvalues();
    if (Doubles.max(variances) < LEAST_CONDITION * Doubles.min(variances)
        || Doubles.min(variances) < 1e-13) {
      return sample;
    }
    WhiteningMap map =
        new WhiteningMap(
            Indices.pick(sample.frame().centre(), axes),
            MatrixUtils.createRealDiagonalMatrix(spreads).multiply(eigen.getSquareRoot()));
    return sample.mapped(
        point -> apply(map::whiten, axes, point), score -> apply(map::whitenGradient, axes, score));
  }

  private static double[] apply(UnaryOperator<double[]> map, int[] axes, double[] vector) {
    double[] moved = map.apply(Indices.pick(vector, axes));
    double[] result = vector.clone();
    IntStream.range(0, axes.length).forEach(k -> result[axes[k]] = moved[k]);
    return result;
  }
}
