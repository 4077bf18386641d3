package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.numerics.simd.Simd;

class MethodsTest {
  private static final String PLANE = "{type: euclidean, dimension: 2}";

  private static double[] values(Result result, ToDoubleFunction<double[]> function) {
    return IntStream.range(0, result.points().count())
        .mapToObj(result.points()::point)
        .mapToDouble(function)
        .toArray();
  }

  static Stream<String[]> everyEstimatorOnEverySpace() {
    return Stream.of(
            "zero-variance",
            "{type: zero-variance, penalty: ridge}",
            "{type: zero-variance, penalty: lasso}",
            "semi-exact",
            "split",
            "low-rank",
            "non-negative",
            "{type: stein, operator: first-order}")
        .flatMap(
            estimator ->
                IntStream.of(1, 3, 5, 8, 9, 12, 13)
                    .mapToObj(space -> new String[] {estimator, String.valueOf(space)}));
  }

  @ParameterizedTest
  @MethodSource("everyEstimatorOnEverySpace")
  void coversAKnownMeanWithWeightsThatGiveIt(String estimator, int index) {
    Spaces.Compact space = Spaces.COMPACT.get(index);
    Result result =
        Jobs.of(
                "manifold",
                space.manifold(),
                "density",
                "uniform",
                "points",
                "{type: exact, count: 250}",
                "kernel",
                "{type: matern, scale: 4}",
                "estimator",
                estimator)
            .budget(20_000)
            .integrand("f", space.function())
            .integrand("first", x -> x[0])
            .run();
    assertThat(Math.abs(result.estimate("f").value() - space.mean()))
        .isLessThan(2 * result.estimate("f").margin());
    double[] weights = result.estimate("first").weights();
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-7));
    assertThat(
            Vectors.dot(
                weights,
                values(result, point -> result.manifold().coordinates().fromPoint(point)[0])))
        .isCloseTo(result.estimate("first").value(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero-variance", "semi-exact"})
  void isExactForAQuadraticUnderAGaussian(String estimator) {
    Jobs.assertHolds(
        Jobs.of(
                "manifold",
                PLANE,
                "density",
                "{type: gaussian, mean: [1, 2], covariance: [[2, 1], [1, 3]]}",
                "points",
                "{type: metropolis, count: 200}",
                "kernel",
                "gaussian",
                "estimator",
                estimator,
                "integrands",
                "{f: x1 * x2}")
            .run()
            .estimate("f"),
        3,
        1e-10);
  }

  @Test
  void aPenaltyServesMorePolynomialsThanPoints() {
    RiemannStein job =
        Jobs.of(
            "manifold",
            "{type: euclidean, dimension: 12}",
            "density",
            "gaussian",
            "points",
            "{type: exact, count: 70}",
            "integrands",
            "{f: x1 + x2^2}",
            "estimator",
            "zero-variance");
    assertThatThrownBy(job::run).hasMessageContaining("too few for the 90 polynomials");
    assertThat(job.set("estimator.penalty", "lasso").run().estimate("f").value())
        .isCloseTo(1, within(1e-3));
  }

  /** At the constrained optimum, (Kw)ᵢ equals wᵀKw where wᵢ > 0 and is no less elsewhere. */
  @Test
  void nonNegativeWeightsMeetTheConditionsOfOptimality() {
    Result result =
        Jobs.simple().set("density.concentration", "6").set("estimator", "non-negative").run();
    double[][] points =
        IntStream.range(0, 100).mapToObj(result.points()::point).toArray(double[][]::new);
    double[][] matrix =
        Gram.columns(
            Gram.kernel(
                Gram.job("sphere", "{type: matern, scale: 3}"),
                Gram.linear(0, 0, 6),
                points,
                Operator.SECOND_ORDER,
                Simd.plain()),
            100,
            100);
    double[] weights = result.estimate("z").weights();
    double least = Math.pow(result.estimate("z").ksd().getAsDouble(), 2);
    assertThat(Doubles.min(weights)).isZero();
    for (int i = 0; i < 100; i++) {
      assertThat(Vectors.dot(matrix[i], weights))
          .isBetween(least - 1e-11, weights[i] > 0 ? least + 1e-11 : Double.MAX_VALUE);
    }
  }

  /**
   * For k = x · y under the uniform density on S², k_P = 4 x · y, so the discrepancy is twice the
   * length of the mean.
   */
  @Test
  void theDiscrepancyMatchesAClosedFormOnAnyNumberOfThreads() {
    RiemannStein job =
        Jobs.of(
            "density",
            "uniform",
            "points",
            "{type: metropolis, count: 777}",
            "kernel",
            "{type: schoenberg, coefficients: [0, 1]}");
    Discrepancy result = job.ksd();
    double[] sum =
        IntStream.range(0, 777)
            .mapToObj(result.points()::point)
            .reduce((a, b) -> Vectors.plus(a, 1, b))
            .orElseThrow();
    assertThat(result.ksd())
        .isCloseTo(2 * Vectors.norm(sum) / 777, within(1e-12))
        .isEqualTo(job.executor(Runnable::run, 1).ksd().ksd());
    assertThat(job.test().ksd()).isCloseTo(result.ksd(), within(1e-12));
  }

  @Test
  void thinningStartsAtTheModeAndMayRepeatIt() {
    double[][] draws = {{9}, {0}, {0}, {-9}};
    Thinning result =
        RiemannStein.on(Euclidean.ofDimension(1))
            .points(draws, new double[][] {{-9}, {0}, {0}, {9}})
            .kernel(Spec.of("gaussian"))
            .thin(3);
    assertThat(result.rows()).containsExactly(2, 2, 2);
    // At the mode of a standard normal, k_P is the kernel's fourth derivative, 3.
    assertThat(result.ksd()).isCloseTo(Math.sqrt(3), within(1e-12));
  }

  /** Of 40 tests at a level of 5%, more than 8 reject with a chance of 1e-4. */
  @ParameterizedTest
  @ValueSource(strings = {"{type: exact, count: 100}", "{type: metropolis, count: 600}"})
  void theTestHoldsItsLevel(String points) {
    RiemannStein job = Jobs.of("density", Jobs.NORTH, "points", points);
    assertThat(
            IntStream.range(0, 40).filter(seed -> job.seed(seed).test().pValue() <= 0.05).count())
        .isLessThanOrEqualTo(8);
  }

  @Test
  void theTestRejectsTheWrongDensity() {
    assertThat(
            Jobs.of("density", Jobs.NORTH, "points", "{type: uniform, count: 200}").test().pValue())
        .isEqualTo(0.001);
  }
}
