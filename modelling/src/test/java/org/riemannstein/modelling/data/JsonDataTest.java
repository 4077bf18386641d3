package org.riemannstein.modelling.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;

class JsonDataTest {
  private final Path file;

  JsonDataTest(@TempDir Path folder) {
    file = folder.resolve("d.json");
  }

  private NestedLists read(String text) throws IOException {
    return JsonData.read(Files.writeString(file, text));
  }

  @Test
  void theOutermostAxisIsTheRows() throws IOException {
    DataArray array = read("{\"x\": [[1, 2], [3, 4], [5, 6]]}").get("x");
    assertThat(array.rows()).isEqualTo(3);
    assertThat(array.shape()).containsExactly(2);
    assertThat(array.entries()).isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
    assertThat(array.place().apply(1)).endsWith("d.json: x[2]");
    assertThat(NestedLists.listsOf(array))
        .isEqualTo(List.of(List.of(1.0, 2.0), List.of(3.0, 4.0), List.of(5.0, 6.0)));
  }

  @Test
  void flagsGapsAndQuotedInfinitiesAreNumbers() throws IOException {
    assertThat(read("{\"x\": [true, false, null, \"-Inf\"]}").get("x").entries()[0])
        .containsExactly(1, 0, Double.NaN, Double.NEGATIVE_INFINITY);
  }

  @Test
  void oneWordMakesAListLabels() throws IOException {
    assertThat(read("{\"x\": [3, \"b\", null]}").get("x").text()).containsExactly("3", "b", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1, 2]                  | it holds no object
          {"x": 1} 2              | more follows the object
          {"x": 1, "x": 2}        | Duplicate field
          {"x": []}               | has an empty list
          {"x": [[1, 2], [3]]}    | lists of different lengths
          {"x": [["a"], ["b"]]}   | text within a matrix
          """)
  void aMistakeNamesTheFileAndTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text).get("x"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("d.json", cause);
  }
}
