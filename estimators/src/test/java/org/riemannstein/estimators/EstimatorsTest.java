package org.riemannstein.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.kernels.MaternPlugin;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.simd.Simd;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;
import org.riemannstein.testkit.GivenArguments;

/** Draws from a standard normal in the plane, under which x² + xy has the mean 1. */
class EstimatorsTest {
  private static final Manifold PLANE = Euclidean.ofDimension(2);

  static Fit fit(
      EstimatorPlugin plugin, ToDoubleFunction<double[]> integrand, Object... arguments) {
    RandomGenerator random = new SplittableRandom(1);
    Points draws =
        Points.generate(Points.Origin.INDEPENDENT, 300, i -> Vectors.gaussian(2, random));
    SharedWorkers workers = SharedWorkers.alone();
    Sample sample =
        Sample.of(
            PLANE, null, draws.withScores(i -> Vectors.times(-1, draws.point(i))), true, workers);
    Estimator estimator = plugin.create(GivenArguments.of(arguments), PLANE);
    Problem problem =
        new SteinProblem(
            new OperatorField(sample, estimator.operator()),
            new MaternPlugin().create(GivenArguments.of("scale", 6), PLANE),
            List.of(
                IntStream.range(0, 300).mapToObj(draws::point).mapToDouble(integrand).toArray()),
            new Engine(Simd.plain(), JavaLinearAlgebra::new, workers, Map::of));
    return estimator.estimate(problem).get(0);
  }

  static Stream<EstimatorPlugin> plugins() {
    return GivenArguments.of().installed(EstimatorPlugin.class).stream();
  }

  @ParameterizedTest
  @MethodSource("plugins")
  void coversTheMeanWithWeightsThatSumToOne(EstimatorPlugin plugin) {
    Fit fit = fit(plugin, x -> x[0] * x[0] + x[0] * x[1]);
    assertThat(fit.margin().orElseThrow()).isLessThan(0.1);
    assertThat(fit.value()).isCloseTo(1, within(fit.margin().orElseThrow()));
    assertThat(Arrays.stream(fit.weights()).sum()).isCloseTo(1, within(1e-7));
  }

  /** The fourth moment of a standard normal is 3. */
  @Test
  void polynomialControlVariatesAreExactUpToTheirDegree() {
    for (EstimatorPlugin plugin : List.of(new ZeroVariancePlugin(), new SemiExactPlugin())) {
      assertThat(fit(plugin, x -> Math.pow(x[1], 4), "degree", 4).value())
          .isCloseTo(3, within(1e-8));
    }
  }

  /** Under a normal law, τ takes the polynomials of degree 2 onto those with mean 0. */
  @Test
  void zeroVarianceIsExactForEveryQuadratic() {
    RandomGenerator random = new SplittableRandom(2);
    for (int k = 0; k < 5; k++) {
      double[] c = Vectors.gaussian(5, random);
      Fit fit =
          fit(
              new ZeroVariancePlugin(),
              x ->
                  c[0] * x[0]
                      + c[1] * x[1]
                      + c[2] * x[0] * x[0]
                      + c[3] * x[0] * x[1]
                      + c[4] * x[1] * x[1]);
      assertThat(fit.value()).isCloseTo(c[2] + c[4], within(1e-9));
    }
  }
}
