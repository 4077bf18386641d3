package org.riemannstein.numerics.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;

class WhiteningMapTest {
  private static final double[] CENTRE = {1, -2};

  /** The Cholesky factor has the rows (2, 0) and (1, 3). */
  private static final WhiteningMap MAP = WhiteningMap.of(CENTRE, new double[][] {{4, 2}, {2, 10}});

  @Test
  void whitensByTheCholeskyFactor() {
    assertThat(MAP.whiten(new double[] {3, 5})).containsExactly(new double[] {1, 2}, within(1e-14));
    assertThat(MAP.colour(new double[] {1, 2})).containsExactly(new double[] {2, 7}, within(1e-14));
  }

  @Test
  void aGradientKeepsItsSlopeAlongAVector() {
    double[] vector = {0.3, 5};
    double[] gradient = {-2, 7};
    assertThat(Vectors.dot(MAP.whitenVector(vector), MAP.whitenGradient(gradient)))
        .isCloseTo(34.4, within(1e-12));
  }

  @Test
  void whitenedPointsHaveTheIdentityAsTheirCovariance() {
    RandomGenerator random = new SplittableRandom(1);
    List<double[]> points =
        Stream.generate(() -> MAP.colour(Vectors.gaussian(2, random))).limit(50).toList();
    double[] mean = WhiteningMap.mean(points, i -> 0.02);
    WhiteningMap own =
        WhiteningMap.of(
            mean, WhiteningMap.covariance(points, i -> 0.02, mean, new JavaLinearAlgebra()));
    double[][] white = points.stream().map(own::whiten).toArray(double[][]::new);
    RealMatrix covariance =
        new org.apache.commons.math3.stat.correlation.Covariance(white, false)
            .getCovarianceMatrix();
    assertThat(covariance.subtract(MatrixUtils.createRealIdentityMatrix(2)).getNorm())
        .isLessThan(1e-12);
  }
}
