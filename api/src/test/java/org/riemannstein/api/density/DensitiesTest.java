package org.riemannstein.api.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

class DensitiesTest {
  /** The half-line, whose ambient coordinate is log x. */
  private static final FlatSpace POSITIVE =
      new FlatSpace() {
        @Override
        public int dimension() {
          return 1;
        }

        @Override
        public Coordinates coordinates() {
          return new Coordinates() {
            @Override
            public List<String> names() {
              return List.of("x");
            }

            @Override
            public double[] fromPoint(double[] point) {
              return new double[] {Math.exp(point[0])};
            }

            @Override
            public double logJacobian(double[] point) {
              return point[0];
            }

            @Override
            public double[] ambientScore(double[] point, double[] gradient) {
              return new double[] {gradient[0] * Math.exp(point[0]) + 1};
            }
          };
        }
      };

  /** The exponential density is u − exp(u) in u = log x. */
  @Test
  void aDensityInCoordinatesGainsItsJacobian() {
    DifferentiableDensity density =
        DifferentiableDensity.inCoordinates(POSITIVE, x -> -x[0], x -> new double[] {-1});
    assertThat(density.logDensity(new double[] {2})).isEqualTo(2 - Math.exp(2));
    assertThat(density.score(new double[] {2})).containsExactly(1 - Math.exp(2));
  }

  @Test
  void aGradientOfTheWrongLengthIsRefused() {
    assertThatThrownBy(
            () ->
                DifferentiableDensity.inCoordinates(POSITIVE, x -> 0, x -> new double[2])
                    .score(new double[1]))
        .hasMessageContaining("one for each of [x]");
  }

  @Test
  void aBatchGoesWholeToADensityThatTakesOne() {
    List<double[]> points = List.of(new double[] {1}, new double[] {2});
    BatchDensity sizes = batch -> new double[] {batch.size(), batch.size()};
    assertThat(BatchDensity.evaluate(sizes, points)).containsExactly(2, 2);
    assertThat(BatchDensity.evaluate(x -> -x[0], points)).containsExactly(-1, -2);
    assertThatThrownBy(() -> BatchDensity.evaluate(sizes, points.subList(0, 1)))
        .hasMessageContaining("2 values for a batch of 1");
  }

  /** Uniform proposals that are kept with probability x have the density 2x, and the mean 2/3. */
  @Test
  void rejectionGivesTheTarget() {
    RandomGenerator random = new SplittableRandom(1);
    double mean =
        IntStream.range(0, 10_000)
            .mapToDouble(
                i ->
                    ExactDraws.byRejection(
                        () -> new double[] {random.nextDouble()}, x -> Math.log(x[0]), random)[0])
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(2 / 3.0, within(0.01));
  }
}
