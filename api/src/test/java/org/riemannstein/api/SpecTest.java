package org.riemannstein.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpecTest {
  @Test
  void freezesArraysAndNestedSpecsAsAJobWouldWriteThem() {
    double[] scales = {1, 2};
    Spec spec =
        Spec.of("a")
            .with("scale", scales)
            .with("part", Spec.of("b").with("rows", new int[][] {{3}}));
    scales[0] = 9;
    assertThat(spec).hasToString("{type: a, scale: [1.0, 2.0], part: {type: b, rows: [[3]]}}");
    assertThat(spec.type()).isEqualTo("a");
  }

  @Test
  void aWarningsCodeIsItsNameWithHyphens() {
    assertThat(WarningCode.NO_MEAN.warning("why")).isEqualTo(new Warning("no-mean", "why"));
  }

  @Test
  void severalMistakesAreOneLineEach() {
    assertThat(new InvalidInputException(List.of("a", "b"))).hasMessage("a\nb");
  }
}
