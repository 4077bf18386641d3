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
}
