package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.Guice;
import com.google.inject.multibindings.MapBinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.Spec;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

class CommandTest {
  @TempDir Path folder;
  private Path job;

  @BeforeEach
  void writeJob() throws IOException {
    job =
        Files.writeString(
            folder.resolve("job.yaml"),
            """
            manifold: sphere
            density: {type: von-mises-fisher, mean: [0, 0, 2], concentration: 1}
            points: {type: fibonacci, count: 1e2}
            kernel: {type: matern, scale: 3}
            integrands: {z: x3}
            """);
  }

  @Test
  void printsJsonWhoseJobRunsAgainToTheSameDigits() throws IOException {
    JsonNode first =
        Command.run("run", job, "--json", "--set", "points=metropolis", "--set", "points.count=200")
            .json();
    assertThat(first.at("/points/count").asInt()).isEqualTo(200);
    assertThat(first.at("/estimates/z/value").asDouble()).isCloseTo(Jobs.langevin(1), within(1e-4));
    Path again =
        Files.writeString(
            folder.resolve("again.json"), first.get("job").toPrettyString().replace("  ", "\t"));
    assertThat(Command.run("run", again, "--json").json().get("estimates"))
        .isEqualTo(first.get("estimates"));
  }

  @Test
  void reportsEveryMistakeAtOnceWithItsLine() throws IOException {
    Files.writeString(
        job,
        """
        manifold: sphere
        density: {type: von-mises-fisher, mean: [0, 1], concentration: 1}
        points: {type: metropolis, cuont: 5, proposal: unifrom}
        kernel: materm
        integrands: {z: x4}
        sede: 3
        """);
    Command.run("check", job)
        .assertRefuses(
            "job.yaml:2: density.mean has 2 numbers",
            "job.yaml:3",
            "'count'",
            "'uniform'",
            "job.yaml:4",
            "'matern'",
            "job.yaml:5",
            "x4",
            "job.yaml:6",
            "'seed'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kernel.smoothness=1.5 | too rough",
        "kernel.smoothness=3 | half-integer",
        "kernel.scale=0 | above 0",
        "kernel.scale=[1, 2] | has 2 numbers",
        "points.count=2.5 | whole number",
        "integrands.z=log(x3) | is NaN at point",
        "integrands={f: dot(x, x)} | in quotes",
        "density={type: expression, log: log(x3)} | log density is NaN",
        "density={type: expression, log: cbrt(x2)} | score",
        "density.mean=[0, 0, 0] | no direction",
        "manifold=torus | cannot work on torus(2)",
        "seed=1.5 | whole number",
        "points={type: file, file: job.yml} | did you mean 'job.yaml'",
        "density={a: 1, a: 2} | already at",
        "density=[1 | not valid YAML",
        "density=*a | no finished anchor"
      })
  void refusesWithCauseAndCure(String change, String words) {
    Command.run("run", job, "--set", change).assertRefuses(words);
  }

  @Test
  void refusesAMatrixTooLargeForMemory() {
    Command.run("run", job, "--set", "points.count=2000000", "--set", "estimator=stein")
        .assertRefuses("GB of memory", "low-rank");
  }

  @Test
  void refusesADensityThatIsNotPeriodic() {
    assertThatThrownBy(
            () ->
                Jobs.of(
                        "manifold",
                        "torus",
                        "density",
                        "{type: expression, log: cos(theta1) - theta2^2}")
                    .check())
        .hasMessageContaining("not periodic in theta2");
  }

  @Test
  void refusesDeepNestingAndAliasesThatMultiply() {
    Command.run("check", job, "--set", "density=" + "[".repeat(5000))
        .assertRefuses("deeper than the limit");
    String aliases =
        IntStream.range(0, 30)
            .mapToObj(i -> "&a%d [*a%d, *a%d]".formatted(i + 1, i, i))
            .collect(Collectors.joining(", ", "[&a0 x, ", "]"));
    Command.run("check", job, "--set", "density=" + aliases).assertRefuses("past the limit");
  }

  @Test
  void writesAWeightForEachInputRowAndKeepsNamesAsText() throws IOException {
    Files.writeString(folder.resolve("draws.csv"), "a,b,c\n1,0,0\nNA,0,1\n0,1,0\n0,0,1\n1,0,0\n");
    Path weights = folder.resolve("weights.csv");
    Command run =
        Command.run(
            "run",
            job,
            "--set",
            "points={type: file, file: draws.csv}",
            "--set",
            "integrands={'=A1,x': x3}",
            "--weights",
            weights);
    assertThat(run.err()).contains("skipped-rows");
    List<String> lines = Files.readAllLines(weights);
    assertThat(lines).hasSize(6).startsWith("row,x1,x2,x3,\"weight_=A1,x\"").contains("2,,,,0.0");
    assertThat(
            lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void neverOverwritesAnInputNorLeavesAFileAfterAFailure() throws IOException {
    String before = Files.readString(job);
    Command.run("run", job, "--weights", Files.createSymbolicLink(folder.resolve("link.csv"), job))
        .assertRefuses("is an input");
    Command.run("run", job, "--weights", folder.resolve("w.csv"), "--set", "integrands.z=1/0")
        .assertRefuses("Infinity");
    assertThat(job).hasContent(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.yaml", "link.csv");
  }

  @Test
  void listsPluginsAndGivesHelp() {
    assertThat(Command.run("plugins").out())
        .contains("`matern`", "`smoothness`", "default 5.5", "`openblas`");
    assertThat(Command.run("plugins", "--json").json().at("/plugins/manifold").toString())
        .contains("torus");
    assertThat(Command.run("run", "--help").out()).contains("--weights", "--set", "Exit status");
    Command.run("rnu", job).assertRefuses("rstein run");
    Command.run("run", folder.resolve("absent.yaml")).assertRefuses("absent.yaml");
  }

  /** The mean of x3 is coth 1 − 1. */
  @Test
  void aSamplerThatBringsScoresNeedsNoDensity() {
    SamplerPlugin scored =
        new SamplerPlugin("scored", "", SamplerPlugin.COUNT) {
          @Override
          public Sampler create(Arguments arguments, Manifold manifold) {
            return request ->
                Points.generate(
                        Points.Origin.DESIGN,
                        request.count(),
                        i -> manifold.startingPoint(request.random()))
                    .withScores(i -> new double[] {0, 0, 1});
          }
        };
    RiemannStein.Factory factory =
        Guice.createInjector(
                new RiemannSteinModule(),
                binder ->
                    MapBinder.newMapBinder(binder, String.class, SamplerPlugin.class)
                        .addBinding("scored")
                        .toInstance(scored))
            .getInstance(RiemannStein.Factory.class);
    RiemannStein job = factory.on(Spec.of("sphere")).integrand("z", "x3");
    Jobs.assertHolds(
        job.points(Spec.of("scored").with("count", 200)).run().estimate("z"),
        Jobs.langevin(1),
        1e-6);
    assertThatThrownBy(job.points(Spec.of("uniform"))::check)
        .hasMessageContaining("has no 'density'");
  }
}
