package org.riemannstein.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;

class YamlTest {
  private static Optional<String> text(String yaml, String key) {
    return Yaml.parse(yaml, "job").get(key).flatMap(Node::text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: 007 | 007",
        "a: no | no",
        "a: - 2 * x | -2 * x",
        "{b: &v 1.50, a: *v} | 1.50",
        "a: !!float 3 | 3"
      })
  void aScalarStaysAsItWasWritten(String yaml, String expected) {
    assertThat(text(yaml, "a")).contains(expected);
  }

  @Test
  void aNullValueLeavesItsKeyOut() {
    assertThat(text("{a: null, b: 1}", "a")).isEmpty();
    assertThat(text("{a: 'null'}", "a")).contains("null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{a: 1, a: 2} | is already at",
        "{a: *v} | has no finished anchor",
        "{a: max(x, y)} | a comma cut an expression",
        "{a: [1} | not valid YAML",
        "{[a]: 1} | a key must be a name"
      })
  void refusesWithThePlaceAndTheCause(String yaml, String cause) {
    assertThatThrownBy(() -> Yaml.parse(yaml, "job"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("job: ", cause);
  }

  @Test
  void refusesAliasesThatWouldFillTheMemory() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int i = 1; i < 30; i++) {
      yaml.append(String.format("a%s: &a%1$s [*a%s, *a%2$s]\n", i, i - 1));
    }
    assertThatThrownBy(() -> Yaml.parse(yaml.toString(), "job"))
        .hasMessageContaining("past the limit");
  }

  @Test
  void settingAKeyBelowABareNameKeepsItAsTheType() {
    Node kernel = Yaml.parse("matern", "job").with(List.of("scale"), Yaml.parse("2", "option"));
    assertThat(kernel.get("type").flatMap(Node::text)).contains("matern");
    assertThat(kernel.get("scale").map(Node::place)).contains("option");
  }
}
