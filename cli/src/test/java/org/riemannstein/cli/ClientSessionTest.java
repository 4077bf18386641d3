package org.riemannstein.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.output.Json;

/** The messages are those of {@code clients/protocol.md}. */
class ClientSessionTest {
  private static final RiemannStein.Factory FACTORY = RiemannStein.factory();
  private static final Map<String, Object> JOB =
      Map.of(
          "manifold",
          "sphere",
          "density",
          "uniform",
          "points",
          Map.of("type", "fibonacci", "count", 50),
          "kernel",
          "matern");

  private static List<JsonNode> exchange(Map<?, ?>... messages) throws IOException {
    String lines = Arrays.stream(messages).map(Json::line).collect(Collectors.joining("\n"));
    InputStream input = new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8));
    StringWriter output = new StringWriter();
    new ClientSession(new Channel(input, new PrintWriter(output)), () -> FACTORY).serve();
    List<JsonNode> answers = new ArrayList<>();
    for (String line : output.toString().lines().toList()) {
      answers.add(new ObjectMapper().readTree(line));
    }
    return answers;
  }

  /** The mean of a constant is that constant. */
  @Test
  void asksTheClientForAnIntegrandsValues() throws IOException {
    double[] values = new double[50];
    Arrays.fill(values, 7);
    List<JsonNode> answers =
        exchange(
            Map.of("command", "run", "job", JOB, "functions", List.of("f")),
            Map.of("values", Channel.encode(values)));
    assertThat(answers.get(0).path("call").asText()).isEqualTo("integrand");
    assertThat(answers.get(0).path("width").asInt()).isEqualTo(3);
    assertThat(answers.get(1).at("/result/estimates/f/value").asDouble())
        .isCloseTo(7, within(1e-9));
    assertThat(answers.get(1).path("text").asText())
        .startsWith("integrand   mean")
        .contains("50 points, 50 distinct");
  }

  @Test
  void keepsAResultForItsWeightsAndItsReport() throws IOException {
    List<JsonNode> answers =
        exchange(
            Map.of("command", "thin", "count", 1, "job", JOB),
            Map.of("command", "weights", "id", 1),
            Map.of("command", "report", "id", 1));
    double[] shares = new double[50];
    shares[answers.get(0).at("/result/rows/0").asInt() - 1] = 1;
    assertThat(answers.get(1).at("/weights/thinned").asText()).isEqualTo(Channel.encode(shares));
    assertThat(answers.get(2).path("html").asText()).contains("The large ones were picked");
  }

  @Test
  void tellsBadInputFromAFailedFunctionAndGoesOn() throws IOException {
    List<JsonNode> answers =
        exchange(
            Map.of("command", "ksd", "job", Map.of("manifold", "spere")),
            Map.of("command", "run", "job", JOB, "functions", List.of("f")),
            Map.of("failed", true),
            Map.of("command", "draws", "id", 9));
    assertThat(answers)
        .extracting(answer -> answer.path("kind").asText())
        .containsExactly("input", "", "client", "input");
    assertThat(answers.get(0).path("error").asText())
        .contains("did you mean 'sphere'")
        .doesNotContain("--set");
  }

  @Test
  void namesTheRowOfAClientsArrayInPlaceOfItsFile() {
    ClientTable table = new ClientTable(Path.of("array.csv"), "draws", 0);
    assertThat(table.translate("array.csv:4: is off the sphere, as array.csv says"))
        .isEqualTo("draws, row 3: is off the sphere, as draws says");
  }
}
