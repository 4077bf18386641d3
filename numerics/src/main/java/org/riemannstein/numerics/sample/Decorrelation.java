package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.riemannstein.api.compute.Vectors;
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
  public static Sample of(Sample sample) {
    int[] axes = ScaleGroups.unboundedAxes(sample.manifold());
    if (axes.length < 2 || sample.size() < POINTS_PER_AXIS * axes.length || !sample.hasScores()) {
      return sample;
    }
    double[][] rows =
        Arrays.stream(Indices.spread(sample.size(), MOST_POINTS))
            .mapToObj(i -> Indices.pick(sample.point(i), axes))
            .toArray(double[][]::new);
    RealMatrix covariance = new Covariance(rows).getCovarianceMatrix();
    double[] spreads =
        IntStream.range(0, axes.length)
            .mapToDouble(k -> Math.sqrt(covariance.getEntry(k, k)))
            .toArray();
    if (!(Doubles.min(spreads) > 0)) {
      return sample;
    }
    RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(spreads);
    RealMatrix unscale =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(spreads).map(spread -> 1 / spread).toArray());
    RealMatrix correlation = unscale.multiply(covariance).multiply(unscale);
    EigenDecomposition eigen =
        new EigenDecomposition(correlation.add(correlation.transpose()).scalarMultiply(0.5));
    double[] variances = eigen.getRealEigenvalues();
    if (Doubles.max(variances) < LEAST_CONDITION * Doubles.min(variances)
        || Doubles.min(variances) < 1e-13) {
      return sample;
    }
    RealMatrix onScores = eigen.getSquareRoot().multiply(scale);
    RealMatrix onPoints =
        new LUDecomposition(eigen.getSquareRoot(), 0).getSolver().getInverse().multiply(unscale);
    double[] centre = sample.frame().centre();
    return sample.mapped(
        point -> apply(onPoints, axes, point, centre),
        score -> apply(onScores, axes, score, new double[score.length]));
  }

  private static double[] apply(RealMatrix map, int[] axes, double[] vector, double[] centre) {
    double[] moved = map.operate(Indices.pick(Vectors.plus(vector, -1, centre), axes));
    double[] result = vector.clone();
    IntStream.range(0, axes.length).forEach(k -> result[axes[k]] = moved[k]);
    return result;
  }
}
