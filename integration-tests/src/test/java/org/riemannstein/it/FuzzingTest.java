package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.Spec;
import org.riemannstein.api.points.Points;

class FuzzingTest {
  static Stream<Path> kept() throws IOException {
    return Files.walk(Path.of("src/test/resources/fuzz")).filter(Files::isRegularFile);
  }

  /**
   * Seeds, named good-*, are valid. The rest are inputs that once did harm, and must be refused.
   */
  @ParameterizedTest
  @MethodSource("kept")
  void aKeptInputIsReadOrRefused(Path input) throws IOException {
    assertThat(
            Fuzzing.accepts(input.getParent().getFileName().toString(), Files.readAllBytes(input)))
        .isEqualTo(input.getFileName().toString().startsWith("good"));
  }

  @Property(seed = "1", tries = 40)
  void aTableGivesBackItsNumbersInAnyDialect(
      @ForAll @Size(min = 3, max = 9)
          List<@DoubleRange(min = -1e6, max = 1e6) @Scale(5) Double> numbers,
      @ForAll @IntRange(max = 47) int dialect)
      throws IOException {
    String separator = List.of(",", "\t", ";", "   ").get(dialect % 4);
    String end = List.of("\n", "\r\n", "\r").get(dialect / 4 % 3);
    Charset charset =
        List.of(
                StandardCharsets.UTF_8,
                StandardCharsets.UTF_16,
                StandardCharsets.UTF_16LE,
                Charset.forName("windows-1252"))
            .get(dialect / 12);
    String text =
        numbers.stream()
            .map(
                number ->
                    "7"
                        + separator
                        + (separator.equals(";") ? number.toString().replace('.', ',') : number))
            .collect(Collectors.joining(end, "größe" + separator + "Value" + end, end));
    Path file = Files.write(Files.createTempFile("table", ".csv"), text.getBytes(charset));
    try {
      Points points =
          Jobs.of("manifold", "euclidean", "density", "gaussian")
              .points(Spec.of("file").with("file", file).with("columns", "value"))
              .ksd()
              .points();
      assertThat(IntStream.range(0, points.count()).mapToObj(i -> points.coordinate(i, 0)))
          .containsExactlyElementsOf(numbers);
    } finally {
      Files.delete(file);
    }
  }
}
