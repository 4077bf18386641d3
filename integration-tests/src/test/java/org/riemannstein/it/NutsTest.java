package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;

/** The method and the sampler {@code nuts}, through whole jobs with answers in closed form. */
class NutsTest {
  private static final int BUDGET = 200_000;
  private static final double[] Y = {2.8, 0.8, -0.3, 0.7, -0.1, 0.1, 1.8, 1.2};

  /** Given mu, each y is normal with variance 2. With the prior's 1, its precision is 1 + 8 / 2. */
  private static final double MU_VARIANCE = 0.2;

  private static final double MU = MU_VARIANCE * Arrays.stream(Y).sum() / 2;

  private static RiemannStein model(String... lines) {
    return Jobs.FACTORY.parse("model: |\n  " + String.join("\n  ", lines)).budget(BUDGET);
  }

  private static RiemannStein hierarchy() {
    return model("mu ~ normal(0, 1)", "theta[1:8] ~ normal(mu, 1)", "y ~ normal(theta, 1)")
        .set("data", "{y: " + Arrays.toString(Y) + "}");
  }

  private static void assertHolds(Figure figure, double truth, double widest) {
    assertThat(figure.margin()).as("the margin").isLessThan(widest);
    assertThat(figure.value()).isCloseTo(truth, within(2 * figure.margin() + 1e-12));
  }

  private static void assertHolds(Estimate estimate, double truth, double widest) {
    assertThat(estimate.method()).isEqualTo("nuts");
    assertHolds(new Figure(estimate.value(), estimate.margin()), truth, widest);
  }

  /**
   * Each effect is (y + mu) / 2 plus noise of variance ½. The data are normal with covariance 2I +
   * 11ᵀ, whose determinant is 2⁸ · 5.
   */
  @Test
  void aConjugateHierarchyHasItsMomentsAndItsEvidence() {
    Summary summary = hierarchy().summary(0.95);
    Summary.Quantity mu = summary.quantities().get("mu");
    assertHolds(mu.mean(), MU, 0.002);
    assertHolds(mu.sd(), Math.sqrt(MU_VARIANCE), 0.01);
    assertHolds(mu.upper(), MU + 1.959963985 * Math.sqrt(MU_VARIANCE), 0.05);
    for (int k = 0; k < Y.length; k++) {
      Summary.Quantity theta = summary.quantities().get("theta[" + (k + 1) + "]");
      assertHolds(theta.mean(), (Y[k] + MU) / 2, 0.003);
      assertHolds(theta.sd(), Math.sqrt(0.5 + MU_VARIANCE / 4), 0.01);
    }
    double quadratic = Arrays.stream(Y).map(y -> y * y / 2).sum() - MU * MU / MU_VARIANCE;
    assertHolds(
        summary.logEvidence().orElseThrow(),
        -(quadratic + 8 * Math.log(4 * Math.PI) + Math.log(5)) / 2,
        0.03);
    assertThat(summary.warnings()).isEmpty();
  }

  /** A normal variable has E exp(x) = exp(m + v/2), and passes its mean half of the time. */
  @ParameterizedTest
  @ValueSource(ints = {110_000, BUDGET})
  void formulasAreAveragedWithinAStatedBudget(int budget) {
    Result result =
        hierarchy()
            .budget(budget)
            .set("method", "nuts")
            .integrand("growth", "exp(mu)")
            .integrand("above", "mu > " + MU)
            .run();
    assertHolds(result.estimate("growth"), Math.exp(MU + MU_VARIANCE / 2), 0.02);
    assertHolds(result.estimate("above"), 0.5, 0.02);
    assertThat(result.densityEvaluations()).isBetween(budget / 2L, (long) budget);
  }

  @Test
  void directionsHaveTheirMeanResultants() {
    Result result =
        model(
                "a ~ von_mises_fisher([0, 0, 1], 0.5)",
                "b ~ von_mises_fisher([1, 0, 0], 4)",
                "c ~ von_mises_fisher([0, -1, 0], 300)")
            .set("method", "nuts")
            .integrand("broad", "a.x3")
            .integrand("middling", "b.x1")
            .integrand("narrow", "-c.x2")
            .run();
    assertHolds(result.estimate("broad"), Jobs.langevin(0.5), 0.005);
    assertHolds(result.estimate("middling"), Jobs.langevin(4), 0.002);
    assertHolds(result.estimate("narrow"), Jobs.langevin(300), 1e-4);
    assertThat(result.warnings()).isEmpty();
  }

  /** The mean trace is from the Weyl integration formula, by quadrature. */
  @Test
  void aRotationHasItsMeanTrace() {
    Result result =
        Jobs.job("rotations", "1.5 * (x11 + x22 + x33)", "x11 + x22 + x33")
            .set("method", "nuts")
            .budget(BUDGET)
            .run();
    assertHolds(result.estimate("f"), 1.8418337044259938, 0.01);
  }

  /** The modes are 16 of the wider one's standard deviations apart. */
  @Test
  void farModesGetTheirMasses() {
    Result result =
        model("x ~ mixture([0.25, 0.75], normal(-4, 0.5), normal(4, 0.2))", "z[1:4] ~ normal(0, 1)")
            .integrand("left", "x < 0")
            .run();
    assertHolds(result.estimate("left"), 0.25, 0.02);
  }

  @Test
  void aHalfCauchyVariableHasNoMean() {
    Result result =
        model("tau ~ half_cauchy(1)", "z[1:4] ~ normal(0, 1)")
            .integrand("size", "tau")
            .integrand("small", "tau < 1")
            .run();
    assertThat(result.warnings()).extracting(Warning::code).contains("no-mean");
    assertThat(result.estimate("size").margin()).isInfinite();
    assertHolds(result.estimate("small"), 0.5, 0.02);
  }

  @Test
  void theDigitsDoNotDependOnTheThreads() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      RiemannStein job = hierarchy().integrand("f", "exp(mu)");
      Estimate alone = job.executor(pool, 1).run().estimate("f");
      Estimate shared = job.executor(pool, 2).run().estimate("f");
      assertThat(shared.value()).isEqualTo(alone.value());
      assertThat(shared.margin()).isEqualTo(alone.margin());
    } finally {
      pool.shutdown();
    }
  }

  /** The bound on the plain average is four standard errors, if a quarter of the draws count. */
  @Test
  void theSamplerGivesPointsToOtherMethods() {
    Result result =
        Jobs.of(
                "density",
                Jobs.NORTH,
                "points",
                "{type: nuts, count: 2001}",
                "method",
                "average",
                "integrands",
                "{z: x3}")
            .run();
    assertThat(result.points().count()).isEqualTo(2001);
    assertThat(
            IntStream.range(0, 2001)
                .mapToDouble(i -> Arrays.stream(result.points().point(i)).map(x -> x * x).sum()))
        .allSatisfy(squared -> assertThat(squared).isCloseTo(1, within(1e-12)));
    Jobs.assertHolds(result.estimate("z"), Jobs.langevin(1), 0.1);
  }

  @Test
  void secondsMustBePositive() {
    assertThat(Jobs.read("{manifold: sphere, density: uniform, seconds: 2.5}").goal().seconds())
        .hasValue(2.5);
    assertThatThrownBy(() -> hierarchy().set("seconds", "0").check())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("seconds");
  }

  /**
   * Neal's funnel, as a formula that no centring can reach. Its log scale is normal with variance
   * 9, so Φ(−2) lies below −6.
   */
  @Test
  void halvedStepsEnterTheNeckOfAFunnel() {
    Result result =
        Jobs.job(
                "{type: euclidean, dimension: 3}",
                "-x1^2 / 18 - x1 - (x2^2 + x3^2) * exp(-x1) / 2",
                "x1 < -6")
            .set("method", "nuts")
            .budget(3_000_000)
            .run();
    assertHolds(result.estimate("f"), 0.022750132, 0.01);
  }

  @Test
  void aCallerCanStopARunAndKeepItsAnswer() {
    Result result =
        hierarchy()
            .budget(100_000_000)
            .tolerance(1e-12)
            .integrand("f", "exp(mu)")
            .progress(
                new ProgressListener() {
                  @Override
                  public void onProgress(String stage, double fraction) {}

                  @Override
                  public boolean shouldStopEarly() {
                    return true;
                  }
                })
            .run();
    assertHolds(result.estimate("f"), Math.exp(MU + MU_VARIANCE / 2), 0.02);
    assertThat(result.densityEvaluations()).isLessThan(1_000_000);
    assertThat(result.notes()).anyMatch(note -> note.contains("stopped early"));
  }
}
