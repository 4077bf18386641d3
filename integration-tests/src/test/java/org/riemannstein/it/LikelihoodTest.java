package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;

/**
 * A model's priors times a costly likelihood. Expected values are those of conjugate normal laws.
 */
class LikelihoodTest {
  @TempDir private Path folder;

  private final AtomicInteger calls = new AtomicInteger();

  /** One observation of 1 with the spread 0.5, in some unit. */
  private RiemannStein job(String prior, double unit) {
    return RiemannStein.model("a ~ " + prior)
        .density(
            x -> {
              calls.incrementAndGet();
              return -2 * Math.pow(x[0] / unit - 1, 2);
            })
        .budget(60);
  }

  private static double mean(RiemannStein job) {
    return job.summary().quantities().get("a").mean().value();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 2e11})
  void unitsChangeNoDigit(double unit) {
    assertThat(mean(job("normal(0, " + unit + ")", unit)) / unit).isCloseTo(0.8, within(1e-6));
  }

  @Test
  void aFormulaMultipliesAModel() {
    Summary summary =
        RiemannStein.model("a ~ exponential(1)")
            .density(Spec.of("expression").with("log", "log(a) - a"))
            .summary();
    // The posterior is gamma(2, 2), and its integral is 1/4.
    assertThat(summary.quantities().get("a").mean().value()).isCloseTo(1, within(1e-8));
    assertThat(summary.logEvidence().orElseThrow().value()).isCloseTo(-Math.log(4), within(1e-8));
  }

  @Test
  void aJournalOutlivesItsPriors() {
    Path journal = folder.resolve("calls");
    mean(job("normal(0, 1)", 1).journal(journal));
    calls.set(0);
    assertThat(mean(job("normal(2, 0.5)", 1).journal(journal))).isCloseTo(1.5, within(1e-4));
    assertThat(calls).hasValue(0);
  }

  @Test
  void aRecheckRefusesTheJournalOfOtherData() {
    Path journal = folder.resolve("calls");
    mean(job("normal(0, 1)", 1).journal(journal));
    assertThat(mean(job("normal(0, 1)", 1).journal(journal).set("recheck", "true")))
        .isCloseTo(0.8, within(1e-6));
    assertThatThrownBy(() -> mean(job("normal(0, 1)", -1).journal(journal).set("recheck", "true")))
        .hasMessageContaining("have changed");
  }

  @Test
  void failedCallsCanBeRetried() {
    Path journal = folder.resolve("calls");
    RiemannStein job =
        RiemannStein.model("a ~ normal(0, 1)")
            .density(x -> calls.incrementAndGet() < 4 ? Double.NaN : -x[0] * x[0])
            .budget(60)
            .journal(journal);
    assertThat(job.summary().warnings())
        .anyMatch(warning -> warning.message().contains("retry: true"));
    assertThat(job.set("retry", "true").summary().warnings()).isEmpty();
    assertThat(job.summary().warnings()).isEmpty();
    assertThat(calls).hasValue(63);
  }

  /** The standard normal plane, cut along a + b = 0, has the mean −1/√π. */
  @Test
  void anEdgeThroughTheMassIsLearnt() {
    Figure mean =
        RiemannStein.model("a ~ normal(0, 2)\nb ~ normal(0, 2)")
            .density(x -> x[0] + x[1] > 0 ? -1e300 : -0.375 * (x[0] * x[0] + x[1] * x[1]))
            .budget(200)
            .summary()
            .quantities()
            .get("a")
            .mean();
    assertThat(mean.value()).isCloseTo(-1 / Math.sqrt(Math.PI), within(mean.margin()));
    assertThat(mean.margin()).isLessThan(0.05);
  }

  /** Student's law with three degrees of freedom has the variance 3. */
  @Test
  void aHeavyTailAlongASlantedRidgeIsFollowed() {
    Jobs.assertHolds(
        Jobs.job(
                "{type: euclidean, dimension: 2}",
                "-2 * log1p(x1^2 / 3) - ((x2 - 0.7 * x1) / 0.01)^2 / 2",
                "x1^2")
            .run()
            .estimate("f"),
        3,
        1e-8);
  }

  /** Under Jeffreys's prior the mean is Student's, centred on the average. */
  @Test
  void aCurvedRidgeIsProper() {
    Result result =
        Jobs.job(
                "{type: product, factors: {mu: {type: euclidean, dimension: 1}, s2: positive}}",
                "-2.5 * log(s2) - (3 * (mu - 5)^2 + 4) / (2 * s2)",
                "mu")
            .run();
    assertThat(result.warnings()).isEmpty();
    Jobs.assertHolds(result.estimate("f"), 5, 1e-5);
  }

  @Test
  void aTinySupportIsFound() {
    Jobs.assertHolds(
        Jobs.job("{type: interval, from: 0, to: 10000}", "log(abs(x - 777) < 1) - (x - 777)^2", "x")
            .run()
            .estimate("f"),
        777,
        1e-5);
  }

  @Test
  void noOutputReplacesTheProgram() throws IOException {
    Path program = Files.writeString(folder.resolve("m.py"), "");
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            "manifold: sphere\ndensity: {type: program, command: [python3, m.py]}");
    assertThatThrownBy(() -> RiemannStein.load(job).allowExternal().checkOutput(program))
        .hasMessageContaining("is an input of the job");
  }
}
