package org.riemannstein.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberLineTest {
  /** At u = log 3, exp u is 3 and the logistic function is 3/4, with a slope of 3/16. */
  @ParameterizedTest
  @CsvSource({"2, Infinity, 5, 3, 1", "-Infinity, 2, -1, -3, 1", "-1, 3, 2, 0.75, -0.5"})
  void aBoundIsRemovedByALogOrALogit(
      double lower, double upper, double number, double slope, double slopeOfLogJacobian) {
    NumberLine line = new NumberLine(lower, upper);
    double[] point = {Math.log(3)};
    assertThat(line.fromPoint(point)[0]).isCloseTo(number, within(1e-14));
    assertThat(line.toPoint(new double[] {number})).containsExactly(point, within(1e-14));
    assertThat(line.logJacobian(point)).isCloseTo(Math.log(Math.abs(slope)), within(1e-14));
    assertThat(line.ambientScore(point, new double[] {2})[0])
        .isCloseTo(2 * slope + slopeOfLogJacobian, within(1e-14));
  }

  /** The logistic function's slope tends to exp(−|u|). */
  @ParameterizedTest
  @ValueSource(doubles = {-2000, 2000})
  void theJacobianStaysFiniteWhereTheNumberRoundsToABound(double u) {
    assertThat(new NumberLine(0, 1).logJacobian(new double[] {u})).isEqualTo(-2000);
  }
}
