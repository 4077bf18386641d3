package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;

/**
 * Estimates from draws. The truths are the moments and quantiles of normal densities, unless a test
 * says otherwise.
 */
class BlendTest {
  /** 1 − Φ(1.645). */
  private static final double TAIL = 0.04998490553912138;

  /** An autoregression with unit variances and correlations of 0.9, in units from 0.001 to 100. */
  @Test
  void isExactOnTheMomentsOfACorrelatedAndBadlyScaledNormal() {
    double[] units = {1e-3, 1e-2, 1e-1, 1, 10, 100};
    double fresh = Math.sqrt(1 - 0.81);
    double[][] draws =
        Draws.map(
            Draws.normal(400, 6, 0, 1),
            z -> {
              double[] x = z.clone();
              for (int k = 1; k < 6; k++) {
                x[k] = 0.9 * x[k - 1] + fresh * z[k];
              }
              return Vectors.times(units, x);
            });
    Result result =
        Draws.job(
                draws,
                x -> {
                  double[] score = new double[6];
                  score[0] = -x[0] / units[0] / units[0];
                  for (int k = 1; k < 6; k++) {
                    double pull =
                        (x[k] / units[k] - 0.9 * x[k - 1] / units[k - 1]) / (fresh * fresh);
                    score[k] -= pull / units[k];
                    score[k - 1] += 0.9 * pull / units[k - 1];
                  }
                  return score;
                })
            .set("integrands", "{mean: x6 / 100, square: (1000 * x1)^2, product: x4 * x5 / 10}")
            .run();
    assertThat(result.estimate("mean").estimator().toMap()).containsEntry("type", "blend");
    Jobs.assertHolds(result.estimate("mean"), 0, 1e-6);
    Jobs.assertHolds(result.estimate("square"), 1, 1e-6);
    Jobs.assertHolds(result.estimate("product"), 0.9, 1e-6);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "stein"})
  void coversATailProbabilityInEightDimensions(String estimator) {
    Estimate tail =
        Draws.standard(Draws.normal(1000, 8, 0, 1))
            .set("estimator", estimator)
            .integrand("f", "x1 > 1.645")
            .run()
            .estimate("f");
    Draws.assertCovers(tail, TAIL);
    // The plain average's margin is 0.014, and a stated kernel fit must allow for its bias too.
    assertThat(tail.margin()).isLessThan(estimator.equals("auto") ? 0.025 : 0.1);
  }

  /** The mean of exp(x / 2) is exp(1 / 8). */
  @Test
  void hasWeightsThatReproduceTheValueAndSharesThatSumToOne() {
    double[][] draws = Draws.normal(300, 5, 0, 1);
    double[] values = Arrays.stream(draws).mapToDouble(x -> Math.exp(x[0] / 2)).toArray();
    Estimate estimate = Draws.standard(draws).integrand("f", values).run().estimate("f");
    Draws.assertCovers(estimate, Math.exp(0.125));
    assertThat(Vectors.dot(estimate.weights(), values)).isCloseTo(estimate.value(), within(1e-12));
    assertThat(Arrays.stream(estimate.weights()).sum()).isCloseTo(1, within(1e-12));
    assertThat(
            estimate.details().entrySet().stream()
                .filter(entry -> entry.getKey().endsWith("Share"))
                .mapToDouble(Map.Entry::getValue)
                .sum())
        .isCloseTo(1, within(1e-9));
  }

  /**
   * Under log p = Σ cos(gap) on a long ring, cos(gap) has the mean I₁(1) / I₀(1) and a standard
   * deviation of 0.595.
   */
  @Test
  void gainsOnALocalIntegrandOfARingOfAngles() {
    int size = 40;
    RandomGenerator random = new SplittableRandom(1);
    double[][] draws =
        Stream.generate(() -> openChain(size, random))
            .filter(x -> random.nextExponential() > 1 - Math.cos(x[0] - x[size - 1]))
            .limit(1000)
            .toArray(double[][]::new);
    double[][] scores =
        Draws.map(
            draws,
            x ->
                IntStream.range(0, size)
                    .mapToDouble(
                        k ->
                            Math.sin(x[(k + 1) % size] - x[k])
                                + Math.sin(x[(k + size - 1) % size] - x[k]))
                    .toArray());
    Estimate estimate =
        Jobs.of("manifold", "{type: torus, dimension: 40}")
            .points(draws, scores)
            .integrand("f", "cos(theta7 - theta8)")
            .run()
            .estimate("f");
    Draws.assertCovers(estimate, 0.4463899658965345);
    assertThat(estimate.margin()).isLessThan(1.96 * 0.595 / Math.sqrt(1000));
  }

  private static double[] openChain(int size, RandomGenerator random) {
    return DoubleStream.iterate(
            random.nextDouble(-Math.PI, Math.PI),
            angle -> {
              double gap;
              do {
                gap = random.nextDouble(-Math.PI, Math.PI);
              } while (random.nextExponential() < 1 - Math.cos(gap));
              return Math.IEEEremainder(angle + gap, 2 * Math.PI);
            })
        .limit(size)
        .toArray();
  }

  /** The mean of cos x is exp(−1 / 2). The plain average's margin is 0.14. */
  @Test
  void theLassoCoversWithMoreTermsThanPoints() {
    Estimate estimate =
        wide()
            .set("estimator", "{type: zero-variance, degree: 2, penalty: lasso}")
            .run()
            .estimate("f");
    Draws.assertCovers(estimate, Math.exp(-0.5));
    assertThat(estimate.margin()).isLessThan(0.07);
  }

  @Test
  void tooManyTermsAreRefusedWithThePenaltyAsTheCure() {
    assertThatThrownBy(() -> wide().set("estimator", "{type: zero-variance, degree: 2}").run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("230 polynomials", "penalty: lasso");
  }

  private static RiemannStein wide() {
    return Draws.standard(Draws.normal(220, 20, 0, 1)).integrand("f", "x1 + cos(x2)");
  }

  @Test
  void thinningSeesEveryAxisOfUnequalScales() {
    double[] units = {1e-3, 1, 1e3};
    double[][] draws = Draws.map(Draws.normal(1000, 3, 0, 1), z -> Vectors.times(units, z));
    JsonNode thinned =
        Jobs.json(
            Draws.job(draws, x -> new double[] {-1e6 * x[0], -x[1], -1e-6 * x[2]})
                .thin(50)
                .toJson());
    Set<Integer> rows = new HashSet<>();
    thinned.get("rows").forEach(row -> rows.add(row.asInt()));
    assertThat(rows).hasSizeGreaterThan(40);
  }

  /** On the sphere, x3 is uniform from −1 to 1. */
  @Test
  void uniformPointsAreDrawsFromAUniformDensityAlone() {
    RiemannStein job =
        Jobs.of(
            "points",
            "{type: uniform, count: 300}",
            "estimator",
            "zero-variance",
            "integrands",
            "{f: exp(x3)}");
    Result level = job.set("density", "uniform").run();
    Draws.assertCovers(level.estimate("f"), Math.sinh(1));
    assertThat(level.estimate("f").average()).isPresent();
    assertThat(level.warnings()).isEmpty();
    assertThat(job.set("density", Jobs.NORTH).run().estimate("f").average()).isEmpty();
  }
}
