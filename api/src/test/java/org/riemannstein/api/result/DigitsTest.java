package org.riemannstein.api.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  /** Each value is rounded by hand at the first digit of its margin. */
  @ParameterizedTest
  @CsvSource({
    "0.31303528, 2.3e-5, 0.31304",
    "1234.5678, 30, 1230",
    "-0.000001, 0.02, 0.00",
    "1.23456e-20, 4e-23, 1.235e-20",
    "2, 0, 2"
  })
  void printsOnlyTheDigitsThatTheMarginSupports(double value, double margin, String text) {
    assertThat(Digits.value(value, margin)).isEqualTo(text);
  }

  @Test
  void aMarginIsNeverRoundedDown() {
    assertThat(Digits.margin(1.201e-5)).isEqualTo("1.3e-05");
    assertThat(Digits.margin(Double.POSITIVE_INFINITY)).isEqualTo("unknown");
  }
}
