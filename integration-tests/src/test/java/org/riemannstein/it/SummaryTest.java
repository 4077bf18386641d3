package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Summary;

/** Summaries against closed forms. */
class SummaryTest {
  /** Under exp(10 x3), 95% of the mass has x3 above this. */
  private static final double CAP = 1 + Math.log1p(0.95 * Math.expm1(-20)) / 10;

  private static final double FISHER_LOG_MASS = Math.log(4 * Math.PI * Math.sinh(10) / 10);

  @TempDir Path folder;

  private static RiemannStein job(String manifold, String log) {
    return Jobs.of("manifold", manifold).density(Spec.of("expression").with("log", log));
  }

  private static Summary.Quantity quantity(Summary summary, String name) {
    return Objects.requireNonNull(summary.quantities().get(name));
  }

  private static Summary.Region region(Summary summary, String name) {
    return Objects.requireNonNull(summary.factors().get(name));
  }

  private static void assertHolds(Figure figure, double truth, double tolerance) {
    assertThat(figure.value()).isCloseTo(truth, within(tolerance));
    assertThat(figure.margin()).isFinite();
    assertThat(Math.abs(figure.value() - truth))
        .as("the error, against 2 margins")
        .isLessThanOrEqualTo(2 * figure.margin() + 1e-13);
  }

  private static double[][] normalDraws(int count, int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(dimension).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void aFisherDensityHasItsCapAndItsNormalisingConstant() {
    Summary summary = job("sphere", "6 * x1 + 8 * x3").summary();
    Summary.Region region = region(summary, "x");
    assertThat(region.isCentred()).isTrue();
    assertThat(region.centre()).containsExactly(new double[] {0.6, 0, 0.8}, within(1e-6));
    assertHolds(region.radius(), Math.toDegrees(Math.acos(CAP)), 0.01);
    assertHolds(region.volume().orElseThrow(), 2 * Math.PI * (1 - CAP), 2e-3);
    assertHolds(summary.logEvidence().orElseThrow(), FISHER_LOG_MASS, 1e-6);
    assertThat(summary.logVolume().orElseThrow()).isCloseTo(Math.log(4 * Math.PI), within(1e-12));
    assertThat(summary.modes()).isEmpty();
  }

  @Test
  void gammaQuantilesAreThoseOfCommonsMath() {
    GammaDistribution gamma = new GammaDistribution(null, 3, 1, 1e-14);
    Summary.Quantity found = quantity(job("positive", "2 * log(x) - x").summary(0.8), "x");
    assertHolds(found.mean(), 3, 1e-6);
    assertHolds(found.sd(), Math.sqrt(3), 1e-6);
    assertHolds(found.lower(), gamma.inverseCumulativeProbability(0.1), 1e-3);
    assertHolds(found.median(), gamma.inverseCumulativeProbability(0.5), 1e-3);
    assertHolds(found.upper(), gamma.inverseCumulativeProbability(0.9), 1e-3);
  }

  @Test
  void theModesOfAMixtureHaveItsWeights() {
    List<Summary.SeparateMode> modes =
        job("sphere", "log(0.3 * exp(60 * x3) + 0.7 * exp(60 * x1))").summary().modes();
    assertThat(modes).hasSize(2);
    assertThat(modes.get(0).place()).containsExactly(new double[] {1, 0, 0}, within(1e-3));
    assertHolds(modes.get(0).mass(), 0.7, 1e-4);
    assertHolds(modes.get(1).mass(), 0.3, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-50 * x3^2", "-200 * (x3 - 0.7)^2", "20 * x3^2"})
  void ringsAndOppositePolesHaveNoCentre(String log) {
    assertThat(region(job("sphere", log).summary(), "x").isCentred()).isFalse();
  }

  /** Each density is unchanged by a continuous turn that would move any centre. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: sphere, symmetry: axial} | -20 * x3^2",
        "{type: rotations, symmetry: hexagonal} | 12 * x33^2",
        "rotations | 30 * x33",
        "{type: torus, dimension: 2} | 10 * cos(theta1)"
      })
  void girdlesAndFibresHaveNoCentre(String manifold, String log) {
    assertThat(region(job(manifold, log).budget(100_000).summary(), "x").isCentred()).isFalse();
  }

  /** By its symmetry, each density has its one centre on the last axis. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: sphere, symmetry: axial} | 3 * x3^2",
        "{type: sphere, symmetry: axial} | -40 * x1^2 - 3 * x2^2",
        "sphere | x3"
      })
  void broadAndLongModesKeepTheirCentre(String manifold, String log) {
    Summary.Region region = region(job(manifold, log).budget(100_000).summary(), "x");
    assertThat(region.isCentred()).isTrue();
    assertThat(region.centre()).containsExactly(new double[] {0, 0, 1}, within(0.05));
  }

  /** On two degrees of freedom, t's quantile at p is (2p − 1) / √(2p(1 − p)). */
  @Test
  void studentsTOnTwoDegreesHasAMeanButNoDeviation() {
    Summary.Quantity found = quantity(job("euclidean", "-1.5 * log(2 + x1^2)").summary(), "x1");
    assertHolds(found.mean(), 0, 1e-2);
    assertThat(found.sd().value()).isNaN();
    assertHolds(found.upper(), 0.95 / Math.sqrt(2 * 0.975 * 0.025), 1e-2);
  }

  /** Cauchy's quantile at p is tan π(p − ½). */
  @Test
  void cauchysDensityHasQuantilesButNoMoments() {
    Summary summary = job("euclidean", "-log(1 + x1^2)").summary();
    Summary.Quantity found = quantity(summary, "x1");
    assertThat(found.mean().value()).isNaN();
    assertThat(found.sd().value()).isNaN();
    assertHolds(found.median(), 0, 1e-3);
    assertHolds(found.upper(), Math.tan(0.475 * Math.PI), 1e-2);
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.message().contains("does not seem to exist"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "95", "-0.5", "NaN"})
  void aLevelThatIsNoProbabilityIsRefused(String level) throws IOException {
    Command.run("summary", file("manifold: sphere\ndensity: uniform"), "--level=" + level)
        .assertRefuses("between 0 and 1");
  }

  @Test
  void aStanFileNeedsAJobOfOneLine() throws IOException {
    Files.writeString(
        folder.resolve("output.csv"),
        Stream.of(normalDraws(2000, 2))
            .map(z -> "-1,0.9," + (5 + 2 * z[0]) + "," + z[1] + "\n")
            .collect(
                Collectors.joining(
                    "",
                    "# model = normal\nlp__,accept_stat__,mu,theta.1\n# Adaptation terminated\n",
                    "# Elapsed Time\n")));
    JsonNode json =
        Command.run("summary", file("points: {type: file, file: output.csv}"), "--json").json();
    assertThat(json.get("quantities").fieldNames()).toIterable().containsExactly("mu", "theta.1");
    assertThat(json.at("/quantities/mu/mean/value").asDouble()).isCloseTo(5, within(0.15));
    assertThat(json.at("/quantities/mu/upper/value").asDouble())
        .isCloseTo(5 + 2 * 1.96, within(0.4));
    assertThat(json.has("logEvidence")).isFalse();
  }

  /** The density is exponential, with mean ½. */
  @Test
  void drawsAreWrittenFromAFormulaThatBeginsWithAMinusAndASpace() throws IOException {
    Path draws = folder.resolve("draws.csv");
    JsonNode json =
        Command.run(
                "summary",
                file("manifold: positive\ndensity:\n  type: expression\n  log: - 2 * x\n"),
                "--draws",
                draws,
                "--count",
                3000,
                "--json")
            .json();
    assertThat(json.at("/logEvidence/value").asDouble()).isCloseTo(-Math.log(2), within(1e-6));
    List<String> lines = Files.readAllLines(draws);
    assertThat(lines).hasSize(3001).startsWith("x");
    assertThat(lines.stream().skip(1).mapToDouble(Double::parseDouble).average().orElseThrow())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void aFinishedResultAnswersWithoutTheDensity() {
    AtomicInteger calls = new AtomicInteger();
    RiemannStein job =
        Jobs.of()
            .density(
                x -> {
                  calls.incrementAndGet();
                  return 3 * x[2];
                },
                x -> {
                  calls.incrementAndGet();
                  return new double[] {0, 0, 3};
                })
            .integrand("z", "x3")
            .budget(30_000);
    for (Outcome outcome : List.of(job.run(), job.summary())) {
      calls.set(0);
      Posterior posterior = outcome.posterior().orElseThrow();
      assertHolds(posterior.mean(x -> x[2] * x[2]), 1 - 2 * Jobs.langevin(3) / 3, 1e-4);
      assertHolds(posterior.mean("x3 > 0"), 1 / (1 + Math.exp(-3)), 1e-2);
      assertThat(calls).hasValue(0);
    }
  }

  @Test
  void aLambdaIsSummarised() {
    Summary.Quantity found =
        quantity(job("sphere", "10 * x3").integrand("z", x -> x[2]).summary(0.9), "z");
    assertHolds(found.mean(), Jobs.langevin(10), 0.01);
    assertHolds(found.lower(), CAP, 0.03);
  }

  @Test
  void anIndicatorHasBernoullisFigures() {
    double share = 1 / (1 + Math.exp(-1));
    Summary.Quantity found =
        quantity(job("sphere", "x3").integrand("north", "x3 > 0").summary(), "north");
    assertHolds(found.mean(), share, 1e-5);
    assertHolds(found.sd(), Math.sqrt(share * (1 - share)), 1e-5);
    assertHolds(found.lower(), 0, 1e-12);
    assertHolds(found.median(), 1, 1e-12);
    assertHolds(found.upper(), 1, 1e-12);
  }

  @Test
  void aProductHasARegionForItsSphereAndAQuantityForItsNumber() {
    Summary summary =
        job("{type: product, factors: {u: sphere, k: positive}}", "10 * u.x3 - k").summary();
    assertThat(summary.factors()).containsOnlyKeys("u");
    assertThat(summary.quantities()).containsOnlyKeys("k");
    assertHolds(quantity(summary, "k").median(), Math.log(2), 1e-3);
    assertHolds(region(summary, "u").radius(), Math.toDegrees(Math.acos(CAP)), 0.1);
    assertHolds(region(summary, "u").volume().orElseThrow(), 2 * Math.PI * (1 - CAP), 0.1);
    assertHolds(summary.logEvidence().orElseThrow(), FISHER_LOG_MASS, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"sphere, log(exp(60 * x3) + exp(60 * x1))", "euclidean, -log(1 + x1^2)"})
  void theJsonMeetsTheSchema(String manifold, String log) {
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Jobs.FACTORY.resultSchema())
                .validate(Jobs.json(job(manifold, log).summary().toJson())))
        .isEmpty();
  }

  /** A standard normal density's integral is (2π)^(d/2). */
  @Test
  void suppliedDrawsLeadToTheEvidenceInSixtyDimensions() {
    Summary summary =
        job("{type: euclidean, dimension: 60}", "-dot(x, x) / 2")
            .points(normalDraws(1000, 60))
            .budget(20_000)
            .summary();
    assertHolds(summary.logEvidence().orElseThrow(), 30 * Math.log(2 * Math.PI), 0.1);
  }
}
