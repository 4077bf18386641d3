package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.sphere.Sphere;

/** Cubature and importance sampling beside the Stein fit, through whole jobs. */
class SecondMethodTest {
  /**
   * The truths are normal tails, caps of the sphere, moments of the Laplace, Student and gamma
   * densities, and a symmetry.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "euclidean | -x^2 / 2 | x > 5.5 | 1.8989562465887738e-8 | 1e-12 | cubature",
        "{type: euclidean, dimension: 2} | -dot(x, x) / 2 | dot(x, x) > 36 | 1.522997974471263e-8 |"
            + " 1e-11 | cubature",
        "sphere | 0 | x1 + x2 + x3 > 1 | 0.21132486540518708 | 1e-6 | cubature",
        "{type: euclidean, dimension: 2} | -abs(x1 - x2) - abs(x1 + x2) | x1^2 | 1 | 1e-4 |"
            + " cubature",
        "euclidean | log(x > 0) - x^2 / 2 | x | 0.7978845608028654 | 1e-6 | cubature",
        "positive | -log(x) / 2 - x | x > 1 | 0.15729920705028513 | 1e-7 | cubature",
        "{type: euclidean, dimension: 12} | -8 * log(1 + dot(x, x) / 4) | abs(x1) | 1 | 1e-3 |"
            + " importance-sampling",
        "{type: torus, dimension: 5} | 2 * cos(theta1 - theta2) + cos(theta2) + cos(theta3) +"
            + " cos(theta4) + cos(theta5) | sin(theta5) > 0 | 0.5 | 1e-3 | importance-sampling"
      })
  void givesTheValueWhereItIsNarrower(
      String manifold,
      String log,
      String integrand,
      double truth,
      double tolerance,
      String method) {
    Estimate estimate =
        Jobs.job(manifold, log, integrand).set("points.count", "300").run().estimate("f");
    Jobs.assertHolds(estimate, truth, tolerance);
    assertThat(estimate.method()).isEqualTo(method);
    assertThat(estimate.margin()).isPositive();
  }

  /**
   * A disc's rim runs along the lines of nodes in four places, and can cross one twice between two
   * nodes. The truths are SciPy's noncentral chi-square distribution.
   */
  @ParameterizedTest
  @CsvSource({
    "0.7, -1.1, 0.9, 0.16649177222518302",
    "1.6, 0.4, 0.35, 0.01588608278286837",
    "-0.3, 2.2, 1.7, 0.21444242997097873",
    "0.9, 0.8, 2.3, 0.7821057264659457",
    "-1.9, -0.6, 0.6, 0.026789329786793395",
    "0.25, 0.45, 0.2, 0.017366954502063603"
  })
  void theMarginOfARoundRegionCovers(double x1, double x2, double radius, double truth) {
    String disc = "(x1 - (" + x1 + "))^2 + (x2 - (" + x2 + "))^2 < " + radius + "^2";
    Estimate estimate =
        Jobs.job("{type: euclidean, dimension: 2}", "-dot(x, x) / 2", disc)
            .set("points.count", "100")
            .run()
            .estimate("f");
    assertThat(Math.abs(estimate.value() - truth)).isLessThan(estimate.margin());
    assertThat(estimate.margin()).isLessThan(1e-3 * truth);
  }

  /**
   * The angle folds back at a half turn. Under this matrix Fisher density it has the density (1 −
   * cos θ) exp(2κ cos θ), whose mean is from SciPy's quad.
   */
  @Test
  void theMarginOfADistanceCovers() {
    String mode =
        "[0.5813341203626425, -0.7988414569901587, 0.15460584431396074,"
            + " 0.3156722844063408, 0.39655651702534944, 0.8620289656748236,"
            + " -0.7499344300403031, -0.4523220704305333, 0.48270394160557795]";
    Estimate estimate =
        Jobs.job("rotations", "1.0494571146724314 * dot(x, " + mode + ")", "angle(x, " + mode + ")")
            .set("points.count", "100")
            .run()
            .estimate("f");
    Jobs.assertHolds(estimate, 1.370264181740026, 1e-4);
  }

  /** No point of a short chain lies beyond 4, where the normal has a mass of 3.17e-5. */
  @Test
  void statedPointsKeepTheirValueAndGetAMarginThatCovers() {
    Estimate estimate =
        Jobs.job("euclidean", "-x^2 / 2", "x > 4")
            .set("points", "{type: metropolis, count: 200}")
            .run()
            .estimate("f");
    assertThat(estimate.method()).isEqualTo("stein");
    assertThat(estimate.value()).isZero();
    assertThat(estimate.margin()).isGreaterThan(3.17e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sphere", "{type: sphere, dimension: 5}"})
  void itsDigitsDoNotDependOnTheThreads(String manifold) {
    RiemannStein job =
        Jobs.job(manifold, "3 * x1 - abs(x2)", "x3 > 0.1")
            .set("points.count", "100")
            .budget(60_000);
    assertThat(job.executor(Runnable::run, 1).run().estimate("f").value())
        .isEqualTo(job.run().estimate("f").value());
  }

  @ParameterizedTest
  @ValueSource(ints = {25_000, 80_000})
  void aBudgetBoundsEveryCall(int budget) {
    Set<List<Double>> places = new HashSet<>();
    Result result =
        RiemannStein.on(Sphere.ofDimension(2))
            .density(
                x -> {
                  places.add(Doubles.asList(x.clone()));
                  return 3 * x[2];
                },
                x -> new double[] {0, 0, 3})
            .integrand("f", "x3 > 0")
            .budget(budget)
            .run();
    assertThat((long) places.size()).isLessThanOrEqualTo(result.densityEvaluations());
    assertThat(result.densityEvaluations()).isLessThanOrEqualTo(budget);
    Jobs.assertHolds(result.estimate("f"), 1 / (1 + Math.exp(-3)), 1e-4);
  }

  /** Half of the mass is a spike, so the mean of z is (coth κ − 1/κ) / 2. */
  @Test
  void aJavaIntegrandIsCalledOnceForEachPointAndItsFitIsIntegrated() {
    AtomicInteger calls = new AtomicInteger();
    Result result =
        Jobs.job("sphere", "log(0.5 + 1000 * exp(1000 * (x3 - 1)))", "x3")
            .integrand("f", x -> x[2] + 0 * calls.incrementAndGet())
            .run();
    assertThat(calls.get()).isEqualTo(result.distinctPoints());
    Jobs.assertHolds(result.estimate("f"), Jobs.langevin(1000) / 2, 1e-4);
  }
}
