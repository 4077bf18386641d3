package org.riemannstein.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParameterTest {
  @Test
  void aBoundOrADefaultMakesACopy() {
    Parameter<Double> plain = Parameter.number("scale", "A length.");
    Parameter<Double> bounded = plain.above(0).withDefault(1.0);
    assertThat(plain.isRequired()).isTrue();
    assertThat(plain.minimum()).isNegative().isInfinite();
    assertThat(bounded.isRequired()).isFalse();
    assertThat(bounded.isMinimumExcluded()).isTrue();
  }

  @Test
  void aWordsDefaultIsItsFirstChoice() {
    assertThat(Parameter.word("way", "How.", "up", "down").defaultValue()).hasValue("up");
  }
}
