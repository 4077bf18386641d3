package org.riemannstein.api.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;

class LogKummerTest {
  /** ₁F₁(1; 2; z) = (exp z − 1) / z, the mean of exp(zB) for a uniform B. */
  @ParameterizedTest
  @ValueSource(doubles = {-1e6, -40, -0.5, 0.01, 1, 7, 900})
  void matchesTheUniformLaw(double z) {
    double size = Math.abs(z);
    assertMatches(
        LogKummer.ofHalves(2, 4),
        z,
        Math.max(z, 0) + Math.log(-Math.expm1(-size) / size),
        -1 / Math.expm1(-z) - 1 / z);
  }

  /** ₁F₁(1; 4; z) = 6 (exp z − 1 − z − z²/2) / z³, which is too lopsided to be interpolated. */
  @ParameterizedTest
  @ValueSource(doubles = {-30, -2, 1, 25})
  void matchesTheRemainderOfTheExponentialSeries(double z) {
    double remainder = Math.expm1(z) - z - z * z / 2;
    assertMatches(
        LogKummer.ofHalves(2, 8),
        z,
        Math.log(6 * remainder / (z * z * z)),
        (Math.expm1(z) - z) / remainder - 3 / z);
  }

  /** At 0 the function is 1, and its slope is the beta law's mean a / b. */
  @ParameterizedTest
  @CsvSource({"1, 2", "1, 3", "3, 4", "1, 40", "50, 100"})
  void startsWithTheMeanOfItsBetaLaw(int p, int q) {
    assertMatches(LogKummer.ofHalves(p, q), 0, 0, (double) p / q);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "3, 3"})
  void refusesShapesOfNoBetaLaw(int p, int q) {
    assertThatThrownBy(() -> LogKummer.ofHalves(p, q))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("0 < p < q");
  }

  private static void assertMatches(LogKummer function, double z, double value, double slope) {
    double[] at = {z};
    assertThat(function.value(at)).isCloseTo(value, within(1e-11 * (1 + Math.abs(value))));
    assertThat(function.partial(0, at, value)).isCloseTo(slope, within(1e-11));
  }
}
