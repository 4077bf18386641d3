package org.riemannstein.numerics.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.runtime.Backends;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;

class GaussianProcessTest {
  private static final Engine ENGINE = new Backends(List.of()).engine(1, SharedWorkers.alone());

  /** A Gaussian kernel of height 5, as a plugin might write one. */
  private static final RadialKernel KERNEL =
      block -> {
        for (int i = 0; i < block.count(); i++) {
          double squared = block.squaredDistances()[i];
          for (int k = 0; k <= 2 * block.order(); k++) {
            block.term(k)[i] =
                5
                    * Math.pow(-1, k)
                    * Math.exp(-squared / 2)
                    * Math.pow(squared, Math.max(0, k - block.order()));
          }
        }
      };

  private static List<double[]> places(int count) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(() -> Vectors.gaussian(2, random)).limit(count).toList();
  }

  private static double function(double[] x) {
    return 7 + Math.sin(x[0]) * x[1];
  }

  private static Covariance covariance(
      List<double[]> places, List<Covariance.Slope> slopes, double scale) {
    return new Covariance(places, slopes, KERNEL, scale, ENGINE.blockMath());
  }

  @Test
  void theCovarianceIsTheScaledKernelPlusOne() {
    assertThat(covariance(List.of(new double[] {3, 4}), List.of(), 2).valueRow(new double[2])[0])
        .isCloseTo(1 + Math.exp(-25 / 8.0), within(1e-15));
  }

  @Test
  void passesThroughValuesAndSlopes() {
    List<double[]> places = places(12);
    double[] direction = {0.6, 0.8};
    double[] slopes =
        places.stream()
            .mapToDouble(x -> 0.6 * Math.cos(x[0]) * x[1] + 0.8 * Math.sin(x[0]))
            .toArray();
    Covariance covariance =
        covariance(
            places,
            IntStream.range(0, 12).mapToObj(i -> new Covariance.Slope(i, direction)).toList(),
            0.7);
    PosteriorMean fit =
        PosteriorMean.of(
                covariance,
                places.stream().mapToDouble(GaussianProcessTest::function).toArray(),
                slopes,
                new double[24],
                ENGINE)
            .orElseThrow();
    for (int i = 0; i < 12; i++) {
      double[] place = places.get(i);
      double difference =
          fit.value(Vectors.plus(place, 1e-5, direction))
              - fit.value(Vectors.plus(place, -1e-5, direction));
      assertThat(fit.value(place)).isCloseTo(function(place), within(1e-7));
      assertThat(fit.slope(place, direction)).isCloseTo(slopes[i], within(1e-6));
      assertThat(difference / 2e-5).isCloseTo(slopes[i], within(1e-6));
    }
  }

  /**
   * The independent source is a refit by Commons Math without each point. 140 points fill two
   * tiles.
   */
  @Test
  void leavingOneOutMatchesARefit() {
    List<double[]> places = places(140);
    Covariance covariance = covariance(places, List.of(), 0.5);
    double[] values = places.stream().mapToDouble(GaussianProcessTest::function).toArray();
    double[] centred = Products.centred(values);
    double[] nuggets = Vectors.times(1e-3, Products.ones(140));
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(covariance.matrix())
            .add(MatrixUtils.createRealDiagonalMatrix(nuggets));
    try (GaussianProcess process = GaussianProcess.of(covariance, nuggets, ENGINE).orElseThrow()) {
      double[] residuals = process.leaveOneOutResiduals(process.fit(List.of(values)).get(0));
      for (int out : new int[] {0, 77, 139}) {
        int[] kept = IntStream.range(0, 140).filter(i -> i != out).toArray();
        double[] coefficients =
            new LUDecomposition(matrix.getSubMatrix(kept, kept))
                .getSolver()
                .solve(MatrixUtils.createRealVector(Indices.pick(centred, kept)))
                .toArray();
        assertThat(residuals[out])
            .isCloseTo(
                centred[out] - Vectors.dot(coefficients, Indices.pick(matrix.getRow(out), kept)),
                within(1e-9));
      }
    }
  }

  @Test
  void givesNoFitOfValuesThatOverflow() {
    assertThat(
            PosteriorMean.of(
                covariance(places(2), List.of(), 1),
                new double[] {1e200, -1e200},
                new double[0],
                new double[2],
                ENGINE))
        .isEmpty();
  }
}
