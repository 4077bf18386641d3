package org.riemannstein.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.tables.Spool;

class BinderTest {
  private static final Parameter<Integer> COUNT =
      Parameter.integer("count", "How many.").atLeast(1);
  private static final Parameter<Double> SIGMA =
      Parameter.number("sigma", "How wide.").above(0).orWords("infinite").withDefault(2.5);
  private static final Parameter<double[][]> MATRIX =
      Parameter.matrix("matrix", "Rows.").optional();
  private static final Parameter<Map<String, Object>> CONFIG =
      Parameter.map("config", "Anything.").optional();

  private final Findings findings = new Findings();

  private BoundArguments bind(String yaml) {
    Binder binder =
        new Binder(
            new Catalog(role -> Map.of()), Path.of(""), Spool.refusing(), findings, Access.NONE);
    Optional<BoundArguments> bound =
        binder.arguments(
            List.of(COUNT, SIGMA, MATRIX, CONFIG), Yaml.parse(yaml, "job"), "thing", null);
    findings.throwIfAny();
    return bound.orElseThrow();
  }

  @Test
  void fillsInDefaultsAndRecordsThem() {
    BoundArguments arguments = bind("{count: 1e3}");
    assertThat(arguments.get(COUNT)).isEqualTo(1000);
    assertThat(arguments.written()).isEqualTo(Map.of("count", 1000, "sigma", 2.5));
  }

  @Test
  void aWordStandsInForANumber() {
    BoundArguments arguments = bind("{count: 1, sigma: .inf}");
    assertThat(arguments.find(SIGMA)).isEmpty();
    assertThat(arguments.word(SIGMA)).contains("infinite");
  }

  @Test
  void aFreeMapHasNumbersAndFlagsButKeepsLabels() {
    assertThat(bind("{count: 1, config: {a: 2, b: 0.5, c: TRUE, d: 007}}").get(CONFIG))
        .isEqualTo(Map.of("a", 2L, "b", 0.5, "c", true, "d", "007"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{} | needs 'count'",
        "{count: 1.5} | thing.count must be a whole number from 1",
        "{count: 1, sigma: 0} | a number above 0, or infinite",
        "{count: 1, sigma: infinte} | did you mean 'infinite'",
        "{count: 1, matrix: [[1, 2], [3]]} | rows of different lengths",
        "[1] | must be a map with the keys"
      })
  void saysWhatAParameterTakes(String yaml, String message) {
    assertThatThrownBy(() -> bind(yaml)).hasMessageContaining(message);
  }

  @Test
  void reportsEachMistakeOnceAndAllTogether() {
    assertThatThrownBy(() -> bind("{cuont: 1, sigma: -1}"))
        .isInstanceOfSatisfying(
            InvalidInputException.class, refusal -> assertThat(refusal.mistakes()).hasSize(2))
        .hasMessageContainingAll("did you mean 'count'", "thing.sigma");
  }
}
