package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riemannstein.it.Jobs.job;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.euclidean.Positive;
import org.riemannstein.manifold.sphere.Sphere;

class DefaultsTest {
  private static final String TWO_MODES = "log(0.7 * exp(%d * x3) + 0.3 * exp(-%<d * x3))";

  private static List<String> codes(Outcome result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  /**
   * The truths are coth κ − 1/κ and its mixtures, and moments of the normal, gamma and beta
   * densities.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sphere | 1e5 * x1 | x1 | 0.99999 | 1e-10",
        "sphere | -1e8 * (x1^2 + x2^2 + (x3 - 1)^2) / 2 | 1e8 * (x1^2 + x2^2) | 1.99999998 | 1e-5",
        "sphere | log(0.7 * exp(8 * x3) + 0.3 * exp(-8 * x3)) | x3 | 0.3500000900281499 | 1e-7",
        "sphere | log(0.7 * exp(1e4 * x3) + 0.3 * exp(-1e4 * x3)) | x3 | 0.39996 | 1e-6",
        "{type: euclidean, dimension: 2} | -((x1 - 1e7) / 1e3)^2 / 2 - ((x2 + 4) / 0.01)^2 / 2 |"
            + " (x1 - 1e7)^2 / 1e6 + x2 | -3 | 1e-6",
        "euclidean | log(exp(-(x - 40)^2 / 2) + 30 * exp(-50 * (x + 20)^2)) | x | -5 | 1e-5",
        "positive | 4 * log(x) - x / 1e6 | x / 1e6 | 5 | 1e-7",
        "interval | -log(x) / 2 + log(1 - x) | x | 0.2 | 1e-7",
        "{type: product, factors: {a: interval, b: positive}} | a - b | a * b | 0.5819767068693265"
            + " | 1e-5"
      })
  void threeLinesGiveManyDigitsAndNoWarning(
      String manifold, String log, String integrand, double truth, double tolerance) {
    Result result = job(manifold, log, integrand).run();
    Jobs.assertHolds(result.estimate("f"), truth, tolerance);
    assertThat(result.warnings()).isEmpty();
  }

  /** The truths are coth κ − 1/κ, a mixture's mean, and that of an exponential cut to [0.5, 1]. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sphere | 10 * x3 | x3 | 0.9000000041223074 | 4e-6",
        "euclidean | log(0.7 * exp(-(x - 3)^2 / 2) + 0.3 * exp(-(x + 3)^2 / 2)) | x | 1.2 | 0.02",
        "{type: cap, angle: 60} | -20 * x3 | x3 | 0.5499772990044951 | 1e-3"
      })
  void aChainKeepsItsGainWithBareTailsShallowValleysAndClumps(
      String manifold, String log, String integrand, double truth, double tolerance) {
    for (int seed = 1; seed <= 3; seed++) {
      Result result =
          job(manifold, log, integrand)
              .set("points", "{type: metropolis, count: 3000}")
              .seed(seed)
              .run();
      Jobs.assertHolds(result.estimate("f"), truth, tolerance);
      assertThat(codes(result)).isSubsetOf("chain-not-mixed");
    }
  }

  @Test
  void aCountAloneLeavesThePointsAutomatic() {
    assertThat(job("sphere", "x3", "x3").set("points.count", "60").run().points().count())
        .isEqualTo(60);
  }

  @Test
  void aRoughIntegrandWarnsOnlyWhileItsMarginIsWide() {
    RiemannStein job =
        job("sphere", "x3", "x3").integrand("north", "x3 > 0.5").integrand("constant", "2");
    double north = (Math.E - Math.exp(0.5)) / (Math.E - 1 / Math.E);
    Result automatic = job.run();
    Jobs.assertHolds(automatic.estimate("north"), north, 1e-6);
    assertThat(automatic.warnings()).isEmpty();
    Result stated = job.set("points", "{type: fibonacci, count: 200}").run();
    Jobs.assertHolds(stated.estimate("f"), Jobs.langevin(1), 1e-7);
    Jobs.assertHolds(stated.estimate("north"), north, 0.01);
    assertThat(stated.estimate("constant").value()).isEqualTo(2);
    assertThat(stated.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.code() + warning.message())
                    .startsWith("rough-integrand'north'"));
  }

  @Test
  void theRecordedJobRunsAgainToTheSameDigits(@TempDir Path folder) throws IOException {
    JsonNode first =
        Jobs.json(
            job("torus", "cos(theta1) + 2 * cos(theta1 - theta2)", "cos(theta2)")
                .integrand("g", "abs(sin(theta1))")
                .tolerance(1e-9, 500)
                .run()
                .toJson());
    assertThat(first.at("/job/choices/f/kernel")).isEqualTo(first.at("/estimates/f/kernel"));
    JsonNode second =
        Command.run(
                "run",
                Files.writeString(folder.resolve("job.json"), first.get("job").toString()),
                "--json")
            .json();
    for (String field :
        List.of("/estimates/f/value", "/estimates/f/margin", "/estimates/g/value", "/job")) {
      assertThat(second.at(field)).isEqualTo(first.at(field));
    }
  }

  @Test
  void aToleranceAddsPointsAndEvaluatesEachOnce() {
    AtomicInteger calls = new AtomicInteger();
    RiemannStein job =
        job("sphere", "3 * x3", "0")
            .integrand("f", x -> Math.cos(14 * x[0]) + 0 * calls.incrementAndGet());
    Result met = job.tolerance(1e-5).run();
    assertThat(met.estimate("f").margin()).isLessThan(1e-5);
    assertThat(calls.get())
        .isEqualTo(met.points().count())
        .isEqualTo(met.estimate("f").evaluations())
        .isGreaterThan(250);
    assertThat(codes(job.tolerance(1e-14, 300).run())).contains("tolerance-not-met");
  }

  @Test
  void servesADensityWithNoGradient() {
    ToDoubleFunction<double[]> log =
        x -> Math.log(0.7 * Math.exp(3 * x[2]) + 0.3 * Math.exp(-3 * x[2]));
    RiemannStein job = RiemannStein.on(Sphere.ofDimension(2)).integrand("z", x -> x[2]);
    Jobs.assertHolds(job.density(log).run().estimate("z"), 0.4 * Jobs.langevin(3), 1e-8);
    Jobs.assertHolds(
        job.density(log, x -> new double[] {Double.NaN, 0, 0})
            .set("points", "fibonacci")
            .estimator(Spec.of("stein").with("operator", "gradient-free"))
            .run()
            .estimate("z"),
        0.4 * Jobs.langevin(3),
        1e-8);
    Jobs.assertHolds(
        RiemannStein.on(Positive.numbers())
            .density(x -> 2 * Math.log(x[0]) - x[0])
            .integrand("x", x -> x[0])
            .run()
            .estimate("x"),
        3,
        1e-7);
  }

  @Test
  void worksOnAManifoldThatHasOnlyTheRequiredMethods() {
    // A circle of radius 5. The truth is I₁(2) / I₀(2), from Abramowitz and Stegun's table 9.8.
    Manifold circle =
        new Manifold() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public int ambientDimension() {
            return 2;
          }

          @Override
          public double[] project(double[] point, double[] vector) {
            return Vectors.plus(vector, -Vectors.dot(point, vector) / 25, point);
          }

          @Override
          public double[] meanCurvature(double[] point) {
            return Vectors.times(-1 / 25.0, point);
          }

          @Override
          public double[] nearestPoint(double[] ambient) {
            return Vectors.times(5, Vectors.unit(ambient));
          }
        };
    Result result =
        RiemannStein.on(circle)
            .set("density", "{type: expression, log: 0.4 * x1}")
            .integrand("f", "x1 / 5")
            .run();
    Jobs.assertHolds(result.estimate("f"), 0.6977746579640081, 1e-8);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aMissedModeWarnsAndWidensTheMargin() {
    Result result =
        job("sphere", TWO_MODES.formatted(60), "x3").set("points", "{type: hmc, count: 300}").run();
    assertThat(codes(result)).contains("unexplored-mass");
    assertThat(result.estimate("f").margin())
        .isGreaterThan(Math.abs(result.estimate("f").value() - 0.4 * Jobs.langevin(60)));
  }

  @Test
  void aStatedMethodThatCannotWeighModesSaysSo() {
    Result result =
        job("sphere", TWO_MODES.formatted(12), "x3")
            .set("points", "fibonacci")
            .set("kernel", "matern")
            .run();
    assertThat(codes(result)).contains("separated-modes");
    assertThat(result.estimate("f").margin())
        .isGreaterThan(Math.abs(result.estimate("f").value() - 0.4 * Jobs.langevin(12)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "euclidean | x | x | auto | not-normalizable",
        "euclidean | 0 | x | auto | not-normalizable",
        "positive | -log(x) - x | x | auto | not-normalizable",
        "{type: euclidean, dimension: 2} | -(x1 - x2)^2 | x1 | auto | not-normalizable",
        "{type: euclidean, dimension: 2} | -log(1 + x1^2 + x2^2) | x1 | auto | not-normalizable",
        "interval | -log(x) | x | auto | not-normalizable",
        "euclidean | x^2 | x | auto | not-normalizable",
        "euclidean | x - log(1 + exp(x)) | x | auto | not-normalizable",
        "{type: euclidean, dimension: 2} | log(abs(x1 - x2) < 1) | x1 | auto | not-normalizable",
        "{type: euclidean, dimension: 2} | log(abs(x1 + 2 * x2) < 1) + log(x1 > 0) | x1 | auto |"
            + " not-normalizable",
        "euclidean | log(x > 0) - log(1 + x^2) | x | auto | no-mean",
        "sphere | x3 + (x1 > 0) | x1 | fibonacci | density-jumps",
        "euclidean | log(x > 0) - x^2 | x | metropolis | density-jumps",
        "euclidean | -log(1 + x^2) | x | auto | no-mean",
        "positive | -x | 1 / x | auto | no-mean",
        "{type: sphere, dimension: 10} | x1 | x1 | {type: uniform, count: 40} | too-few-points",
        "sphere | x3 | 1e13 + x3 | auto | rounding-limited",
        "{type: euclidean, dimension: 2} | -1e4 * (x1 - x2)^2 - x1^2 | x1 | metropolis |"
            + " chain-not-mixed"
      })
  void warnsWhenItCannotKnow(
      String manifold, String log, String integrand, String points, String code) {
    assertThat(codes(job(manifold, log, integrand).set("points", points).run())).contains(code);
  }

  @Test
  void aWrongGradientWarnsAndGivesNoMargin() {
    Result result =
        RiemannStein.on(Sphere.ofDimension(2))
            .density(x -> 3 * x[2], x -> new double[] {0, 0, 3.01})
            .integrand("z", x -> x[2])
            .run();
    assertThat(codes(result)).contains("gradient-mismatch");
    assertThat(result.estimate("z").margin()).isInfinite();
  }
}
