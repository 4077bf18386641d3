package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;

/** With a standard normal prior and unit noise, the posterior mean is sum(y) / (n + 1). */
class ModelJobsTest {
  private static final String MODEL =
      "model: |\n  mu ~ normal(0, 1)\n  y ~ normal(mu, 1)\n  twice = 2 * mu\n";

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    Files.writeString(folder.resolve("t.csv"), "site,y\n007,1\nb,5\n007,2\nc,NA\n");
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void aRunReportsParametersAndDerivedNumbersAndItsJobRunsAgain() throws IOException {
    JsonNode result = Command.run("run", job("data: {y: [1, 2]}\n" + MODEL), "--json").json();
    assertThat(result.at("/estimates/mu/value").asDouble()).isCloseTo(1, within(1e-7));
    assertThat(result.at("/estimates/twice/value").asDouble()).isCloseTo(2, within(1e-7));
    assertThat(
            Command.run("run", job(result.get("job").toString()), "--json")
                .json()
                .at("/estimates/mu/value")
                .asDouble())
        .isCloseTo(1, within(1e-7));
  }

  /** The marginal law of one observation is normal with variance 2. */
  @Test
  void theEvidenceIsTheMarginalLikelihoodAndNeedsNoVolume() {
    Summary summary =
        RiemannStein.model("mu ~ normal(0, 1)\ny ~ normal(mu, 1)").data(Map.of("y", 1)).summary();
    assertThat(summary.logEvidence().orElseThrow().value())
        .isCloseTo(-0.25 - Math.log(4 * Math.PI) / 2, within(1e-6));
    Summary poles = Jobs.FACTORY.load(Jobs.ROOT.resolve("examples/poles.yaml")).summary();
    assertThat(poles.logVolume()).isEmpty();
    assertThat(poles.sources())
        .singleElement()
        .satisfies(own -> assertThat(own.sample()).hasSize(50));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "seed: 1\\n"
            + "model: |\\n"
            + "\\n"
            + "    mu ~ normal(0, 1)\\n"
            + "    z = mu + nu; job.yaml:5: model at line 5, column 14",
        "model: 'mu ~ norml(0, 1)'; job.yaml:1: model at line 1, column 14",
        "model: mu ~ normal(0, 1)\\nmanifold: sphere; job.yaml:2: manifold cannot stand beside",
        "model: mu ~ normal(0, 1)\\ndensity: uniform; job.yaml:2: density 'uniform' cannot work",
        "data: t.csv\\nmodel: |\\n  mu ~ normal(0, 1)\\n  y ~ normal(mu, 1); t.csv:5",
        "data: t.csv\\nby: sit\\nmodel: mu ~ normal(0, 1); did you mean 'site'"
      })
  void aMistakeHasItsPlaceInTheFile(String text, String message) throws IOException {
    Command command = Command.run("check", job(text.replace("\\n", "\n")));
    assertThat(command.status()).isEqualTo(2);
    assertThat(command.err()).contains(message);
  }

  @Test
  void simulatedDataAreReadBackAndNeverReplaceAnInput() throws IOException {
    Path job =
        job(
            "data: {g: [a, b, a], y: [0, 0, 0]}\n"
                + "model: |\n"
                + "  m[g] ~ normal(0, 100)\n"
                + "  y ~ normal(m[g], 0.001)\n");
    Path drawn = folder.resolve("drawn.json");
    JsonNode truth =
        Command.run("simulate", job, "--output", drawn, "--json").json().get("parameters");
    Result fit = Jobs.FACTORY.load(job).data(drawn).run();
    assertThat(fit.estimates()).containsOnlyKeys("m[a]", "m[b]");
    assertThat(fit.estimate("m[b]").value()).isCloseTo(truth.get("m[b]").asDouble(), within(0.005));
    assertThat(Command.run("simulate", job, "--set", "data=drawn.json", "--output", drawn).err())
        .contains("is an input");
    assertThat(Command.run("check", job, "--json").json().at("/variables/0/count").asInt())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "data: t.csv\\nmodel: |\\n  mu ~ normal(0, 1)\\n  y ~ normal(mu, 1)",
        "manifold: {type: euclidean, dimension: 1}\\n"
            + "integrands: {mu: x1}\\n"
            + "density: {type: expression, log: '-(x1^2 + sum((`y` - x1)^2)) / 2', data: {file:"
            + " t.csv}}"
      })
  void eachGroupHasItsOwnResultAndOneMayFail(String text) throws IOException {
    Command command = Command.run("run", job(text.replace("\\n", "\n") + "\nby: [site]"), "--json");
    JsonNode groups = command.json().get("groups");
    assertThat(groups.at("/0/labels/site").textValue()).isEqualTo("007");
    assertThat(groups.at("/0/estimates/mu/value").asDouble()).isCloseTo(1, within(1e-7));
    assertThat(groups.at("/1/estimates/mu/value").asDouble()).isCloseTo(2.5, within(1e-7));
    assertThat(groups.at("/2/error").asText()).contains("t.csv:5");
    assertThat(command.err()).contains("failed: site = c");
    String again = Command.run("summary", job(command.json().get("job").toString())).out();
    assertThat(again).containsPattern("(?m)^b +mu +2.5000").containsPattern("(?m)^c +failed$");
  }

  @Test
  void arraysFromJavaAreSplitByTwoColumns() {
    Groups<Result> groups =
        RiemannStein.model("mu ~ normal(0, 1)\ny ~ normal(mu, sd)")
            .data(
                Map.of(
                    "y",
                    new int[] {1, 5, 2},
                    "sd",
                    1,
                    "a",
                    List.of("p", "p", "p"),
                    "b",
                    new int[] {1, 2, 1}))
            .by("a", "b")
            .run();
    assertThat(groups.groups())
        .extracting(Groups.Group::name)
        .containsExactly("a = p, b = 1", "a = p, b = 2");
    assertThat(groups.groups().get(1).result().orElseThrow().estimate("mu").value())
        .isCloseTo(2.5, within(1e-7));
  }
}
