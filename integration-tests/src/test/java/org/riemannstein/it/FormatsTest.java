package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The schemas, and the files of format 1, which every later release must still read and write
 * alike.
 */
class FormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");
  private static final Path RELEASE_1_1 = Path.of("src/test/resources/release-1.1");
  private static final JsonSchema JOB = schema(Command.run("schema"));
  private static final JsonSchema RESULT = schema(Command.run("schema", "--result"));

  private static JsonSchema schema(Command command) {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(command.json());
  }

  private static JsonNode yaml(String text) {
    return new ObjectMapper()
        .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
  }

  static Stream<Path> examples() throws IOException {
    return Files.walk(Jobs.ROOT.resolve("examples"), 2)
        .filter(file -> file.toString().endsWith(".yaml") && !file.getParent().endsWith("plugin"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theSchemaAcceptsAnExampleAndItsFilledInForm(Path example) throws IOException {
    assertThat(JOB.validate(yaml(Files.readString(example)))).isEmpty();
    assertThat(
            JOB.validate(
                Command.run("check", example, "--json", "--allow-external").json().get("job")))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{manifold: shpere}",
        "{manifold: {type: sphere, dimension: 0}}",
        "{manifold: sphere, density: von-mises-fisher}",
        "{manifold: sphere, sede: 1}"
      })
  void theSchemaRefusesAMistake(String job) {
    assertThat(JOB.validate(yaml(job))).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --set=kernel=auto",
        "ksd",
        "test",
        "thin --count=3",
        "check",
        "study --set=study.counts=[10,20]"
      })
  void everyCommandsJsonMeetsTheSchemas(String command) {
    JsonNode result =
        Command.run(
                Stream.concat(
                        Stream.of(command.split(" ")),
                        Stream.of(FIXTURES.resolve("job.yaml"), "--json"))
                    .toArray())
            .json();
    assertThat(RESULT.validate(result)).isEmpty();
    assertThat(JOB.validate(result.get("job"))).isEmpty();
  }

  @Test
  void aStoredJobAndAStoredResultsJobGiveTheStoredAnswerAndWeights(@TempDir Path folder)
      throws IOException {
    JsonNode stored = Jobs.json(Files.readString(FIXTURES.resolve("result.json")));
    assertThat(RESULT.validate(stored)).isEmpty();
    Path weights = folder.resolve("weights.csv");
    for (Path job :
        List.of(
            FIXTURES.resolve("job.yaml"),
            Files.writeString(folder.resolve("job.json"), stored.get("job").toString()))) {
      JsonNode fresh = Command.run("run", job, "--json", "--weights", weights).json();
      assertHasFields(fresh, stored);
      assertThat(fresh.at("/estimates/z/value").asDouble())
          .isCloseTo(stored.at("/estimates/z/value").asDouble(), within(1e-11));
      assertThat(Files.readAllLines(weights).get(0))
          .isEqualTo(Files.readAllLines(FIXTURES.resolve("weights.csv")).get(0));
      assertThat(numbers(weights))
          .containsExactly(numbers(FIXTURES.resolve("weights.csv")), within(1e-10));
    }
  }

  /** The mean of this conjugate model is Σy / (n + 1). */
  @Test
  void aStoredModelAndItsResultsJobGiveTheStoredFields(@TempDir Path folder) throws IOException {
    Path release = Path.of("src/test/resources/release-1.2");
    JsonNode stored = Jobs.json(Files.readString(release.resolve("result.json")));
    assertThat(RESULT.validate(stored)).isEmpty();
    Path again = Files.writeString(folder.resolve("job.json"), stored.get("job").toString());
    for (Path job : List.of(release.resolve("model.yaml"), again)) {
      JsonNode fresh = Command.run("run", job, "--json").json();
      assertHasFields(fresh, stored);
      assertThat(fresh.at("/estimates/mu/value").asDouble()).isCloseTo(2.25, within(1e-10));
    }
  }

  private static void assertHasFields(JsonNode fresh, JsonNode stored) {
    assertThat(fresh.getNodeType()).isEqualTo(stored.getNodeType());
    stored
        .properties()
        .forEach(field -> assertHasFields(fresh.path(field.getKey()), field.getValue()));
  }

  private static double[] numbers(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .skip(1)
        .flatMap(line -> Stream.of(line.split(",")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The figures are closed forms for the density exp(3z − 3) on the sphere. */
  @Test
  void aStoredSummarysJobGivesItsFieldsAndFigures(@TempDir Path folder) throws IOException {
    JsonNode stored = Jobs.json(Files.readString(RELEASE_1_1.resolve("summary.json")));
    assertThat(RESULT.validate(stored)).isEmpty();
    Path job = Files.writeString(folder.resolve("job.json"), stored.get("job").toString());
    Path draws = folder.resolve("draws.csv");
    JsonNode fresh = Command.run("summary", job, "--json", "--draws", draws, "--count", 5).json();
    assertHasFields(fresh, stored);
    double rim = Math.log(0.05 * Math.exp(3) + 0.95 * Math.exp(-3)) / 3;
    Map.of(
            "/quantities/z/median",
            Math.log(Math.cosh(3)) / 3,
            "/factors/x/radius",
            Math.toDegrees(Math.acos(rim)),
            "/logEvidence",
            Math.log(4 * Math.PI * Math.sinh(3) / 3) - 3)
        .forEach(
            (figure, truth) ->
                assertThat(fresh.at(figure + "/value").asDouble())
                    .as(figure)
                    .isCloseTo(truth, within(fresh.at(figure + "/margin").asDouble())));
    assertThat(Files.readAllLines(draws).get(0))
        .isEqualTo(Files.readAllLines(RELEASE_1_1.resolve("draws.csv")).get(0));
  }

  /** The expected value is the plain mean of the file's third column. */
  @Test
  void storedDrawsOpenWhole() throws IOException {
    double[] rows = numbers(RELEASE_1_1.resolve("draws.csv"));
    JsonNode fresh =
        Command.run("summary", RELEASE_1_1.resolve("from-draws.yaml"), "--json").json();
    assertThat(fresh.at("/points/count").asInt()).isEqualTo(100);
    assertThat(fresh.at("/quantities/z/mean/value").asDouble())
        .isCloseTo(
            IntStream.range(0, 100).mapToDouble(i -> rows[3 * i + 2]).average().orElseThrow(),
            within(1e-12));
  }

  /** The mean height under exp(3z) is Langevin's function of 3. */
  @Test
  void aStoredJournalNeedsNoFurtherCall(@TempDir Path folder) throws IOException {
    Path stored = RELEASE_1_1.resolve("journal.txt");
    Path journal = Files.copy(stored, folder.resolve("journal.txt"));
    JsonNode fresh =
        Command.run("run", RELEASE_1_1.resolve("journal.yaml"), "--json", "--journal", journal)
            .json();
    assertThat(journal).hasSameBinaryContentAs(stored);
    assertThat(fresh.at("/estimates/z/value").asDouble())
        .isCloseTo(1 / Math.tanh(3) - 1.0 / 3, within(1e-4));
  }
}
