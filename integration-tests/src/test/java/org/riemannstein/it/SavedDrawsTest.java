package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;

/**
 * Draws as samplers save them. Expected values are the rows' own averages, or the moments of the
 * law that they were drawn from.
 */
class SavedDrawsTest {
  @TempDir private Path folder;
  private final RandomGenerator random = new SplittableRandom(3);

  private void write(String name, String top, int rows, IntFunction<String> row)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        top
            + IntStream.range(0, rows)
                .mapToObj(i -> row.apply(i) + "\n")
                .collect(Collectors.joining()));
  }

  private RiemannStein job(String name, String more) {
    return Jobs.FACTORY.parse(
        "points: {type: file, file: '" + folder.resolve(name) + "'" + more + "}");
  }

  private static Figure mean(Summary summary, String name) {
    return summary.quantities().get(name).mean();
  }

  private static List<String> codes(Outcome outcome) {
    return outcome.warnings().stream().map(Warning::code).toList();
  }

  @Test
  void countsGiveWhatTheirRepeatsGive() throws IOException {
    double[] x = random.doubles(600).toArray();
    write(
        "counted.txt",
        "# weight minuslogpost x chi2\n",
        600,
        i -> (1 + i % 5) + " 1 " + x[i] + " 2");
    write("repeated.csv", "x", 600, i -> ("\n" + x[i]).repeat(1 + i % 5));
    Summary counted = job("counted.txt", "").summary();
    Summary repeated = job("repeated.csv", "").summary();
    assertThat(counted.quantities()).containsOnlyKeys("x");
    assertThat(mean(counted, "x").value()).isCloseTo(mean(repeated, "x").value(), within(1e-14));
    assertThat(mean(counted, "x").margin())
        .isCloseTo(mean(repeated, "x").margin(), withinPercentage(20));
    assertThat(counted.quantities().get("x").mixing().orElseThrow().essBulk())
        .isCloseTo(
            repeated.quantities().get("x").mixing().orElseThrow().essBulk(), withinPercentage(1));
    assertThat(codes(counted)).isEmpty();
  }

  /** Draws from N(0, 9) are weighted to N(1, 1). */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "zero-variance", "blend", "low-rank", "split"})
  void importanceWeightsReachEveryEstimator(String estimator) throws IOException {
    write(
        "w.csv",
        "x,g,log_w\n",
        600,
        i -> {
          double x = 3 * random.nextGaussian();
          return x + "," + (1 - x) + "," + (x * x / 18 - (x - 1) * (x - 1) / 2);
        });
    Result result =
        job("w.csv", ", scores: {columns: g}")
            .set("estimator", estimator)
            .integrand("f", "x^2")
            .run();
    Jobs.assertHolds(result.estimate("f"), 2, 0.05);
    assertThat(result.estimate("f").average().orElseThrow()).isCloseTo(2, within(0.4));
    assertThat(codes(result)).isEmpty();
  }

  @Test
  void aColumnNamedWeightIsJudgedByItsFile() throws IOException {
    write("plain.csv", "a,weight\n", 4, i -> i + "," + (i + 0.5));
    write("stan.csv", "lp__,a,weight\n", 4, i -> "0," + i + "," + (i + 0.5));
    write("signed.csv", "a,weight\n", 4, i -> i + "," + (i - 0.5));
    assertThat(mean(job("plain.csv", "").summary(), "a").value())
        .isCloseTo(17.0 / 8, within(1e-14));
    assertThat(codes(job("plain.csv", "").summary())).contains("assumed-weights");
    assertThat(codes(job("plain.csv", ", weights: weight").summary()))
        .doesNotContain("assumed-weights");
    for (RiemannStein job :
        List.of(job("plain.csv", ", weights: none"), job("stan.csv", ""), job("signed.csv", ""))) {
      assertThat(job.summary().quantities()).containsOnlyKeys("a", "weight");
    }
    assertThatThrownBy(job("signed.csv", ", weights: weight")::summary)
        .hasMessageContaining("signed.csv:2")
        .hasMessageContaining("negative");
  }

  @Test
  void aGetDistRootIsReadWithItsNamesAndBurnIn() throws IOException {
    write("run.paramnames", "om\t\\Omega_m\nH0*\tH_0\n", 0, i -> "");
    write("run_1.txt", "", 10, i -> "2 5.5 " + i + " 70");
    write("run_2.txt", "", 10, i -> "1 5.5 " + (10 + i) + " 70");
    Summary summary = job("run", ", burnin: 0.5").summary();
    assertThat(summary.quantities()).containsOnlyKeys("om", "H0");
    assertThat(mean(summary, "om").value()).isCloseTo((2 * 7 + 17) / 3.0, within(1e-13));
    assertThat(job("run", ", burnin: 3").summary().points().count()).isEqualTo(14);
  }

  @Test
  void multiNestIsKnownByItsWeights() throws IOException {
    write("1-.txt", "", 100, i -> (i + 0.5) / 5000 + " 0.3E+01 " + i % 2);
    assertThat(mean(job("1-.txt", "").summary(), "x1").value()).isCloseTo(0.505, within(1e-12));
  }

  @Test
  void codaIsReadThroughItsIndex() throws IOException {
    write("CODAindex.txt", "mu 1 5\nb[1] 6 10\n", 0, i -> "");
    write("CODAchain1.txt", "", 10, i -> (1001 + i % 5) + "  " + i);
    write("CODAchain2.txt", "", 10, i -> (1001 + i % 5) + "  " + (i + 1));
    assertThat(mean(job("CODA", "").summary(), "b[1]").value()).isCloseTo(7.5, within(1e-13));
    write("CODAchain2.txt", "", 9, i -> "1 1");
    assertThatThrownBy(job("CODA", "")::summary).hasMessageContaining("CODAchain2.txt: has 9 rows");
  }

  @Test
  void aLongTableGivesEachElementItsOwnIndices() throws IOException {
    write(
        "long.csv",
        "chain,draw,school,b_dim_0,mu,theta,b\n",
        40,
        i ->
            "0,"
                + i / 4
                + ","
                + (i % 4 < 2 ? "Choate" : "Hotchkiss")
                + ","
                + i % 2
                + ","
                + i / 4
                + ","
                + i / 2
                + ","
                + (i / 4 + 100 * (i % 2)));
    Summary summary = job("long.csv", "").summary();
    assertThat(summary.quantities())
        .containsOnlyKeys("mu", "theta[Choate]", "theta[Hotchkiss]", "b[0]", "b[1]");
    assertThat(mean(summary, "b[1]").value()).isCloseTo(104.5, within(1e-12));
  }

  @Test
  void generatedQuantitiesLoseTheirFitsWarmUp() throws IOException {
    write(
        "gq.csv",
        "# method = generate_quantities\n#   fitted_params = elsewhere/fit.csv\nrep\n",
        8,
        i -> i < 3 ? "100" : "" + i);
    assertThat(codes(job("gq.csv", "").summary())).contains("saved-warm-up");
    write(
        "fit.csv",
        "#  num_samples = 5\n#  num_warmup = 3\n#  save_warmup = true\nlp__,a\n",
        8,
        i -> "0,1");
    assertThat(mean(job("gq.csv", "").summary(), "rep").value()).isCloseTo(5, within(1e-13));
  }

  @Test
  void aFaultyColumnCostsOnlyItselfAndExtremeScalesKeepTheirSpread() throws IOException {
    write(
        "d.csv",
        "big,note,ratio,small\n",
        400,
        i -> (i % 2) + "e200,ok," + (i == 300 ? "inf" : "1") + "," + (i % 2) + "e-200");
    Summary summary = job("d.csv", "").summary();
    assertThat(codes(summary)).contains("skipped-columns");
    assertThat(summary.points().count()).isEqualTo(400);
    assertThat(summary.quantities().get("big").sd().value())
        .isCloseTo(5e199, withinPercentage(1e-9));
    assertThat(summary.quantities().get("small").sd().value())
        .isCloseTo(5e-201, withinPercentage(1e-9));
  }

  @Test
  void shortLognormalSamplesHaveTheirMoments() throws IOException {
    write(
        "l.csv",
        IntStream.range(0, 40).mapToObj(k -> "c" + k).collect(Collectors.joining(",", "", "\n")),
        200,
        i ->
            IntStream.range(0, 40)
                .mapToObj(k -> "" + Math.exp(0.4 * random.nextGaussian()))
                .collect(Collectors.joining(",")));
    assertThat(codes(job("l.csv", "").summary())).isEmpty();
  }

  /** The von Mises law is symmetric about 3.1 radians. */
  @Test
  void anAngleHasItsCircularMeanInRunAndSummary() throws IOException {
    RiemannStein job =
        Jobs.job("{type: torus, dimension: 1}", "100 * cos(theta1 - 3.1)", "theta1 * 180 / pi")
            .set("periodic", "{f: 360}");
    Jobs.assertHolds(job.run().estimate("f"), Math.toDegrees(3.1), 1e-6);
    assertThat(job.run().estimates()).containsOnlyKeys("f");
    Summary.Quantity angle = job.summary().quantities().get("theta1");
    assertThat(angle.mean().value()).isCloseTo(3.1, within(1e-8));
    assertThat(angle.upper().value() + angle.lower().value()).isCloseTo(6.2, within(1e-4));
    write("a.csv", "phi\n", 300, i -> i % 2 == 0 ? "350" : "20");
    Summary drawn =
        job("a.csv", ", as: degrees").set("manifold", "{type: torus, dimension: 1}").summary();
    assertThat(mean(drawn, "theta1").value()).isCloseTo(5, within(1e-10));
    assertThat(drawn.quantities().get("theta1").sd().value()).isCloseTo(15, within(1e-10));
    assertThatThrownBy(job.set("periodic", "{g: 360}")::check).hasMessageContaining("names 'g'");
  }
}
