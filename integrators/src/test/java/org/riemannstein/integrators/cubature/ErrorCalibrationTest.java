package org.riemannstein.integrators.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The factor is four times the worst recent ratio of change to estimate, from 0.01 to 4. */
class ErrorCalibrationTest {
  private static double after(double... ratios) {
    ErrorCalibration calibration = new ErrorCalibration();
    for (double ratio : ratios) {
      for (int cell = 0; cell < 3; cell++) {
        calibration.record(ratio, 1);
      }
      calibration.endRound();
    }
    return calibration.factor();
  }

  @Test
  void oneRoundIsNotTrusted() {
    assertThat(after(1e-6)).isEqualTo(1);
  }

  @Test
  void theWorstOfThreeRoundsCounts() {
    assertThat(after(0.9, 0.1, 0.01, 0.02)).isCloseTo(0.4, within(1e-12));
  }

  @Test
  void theFactorIsBounded() {
    assertThat(after(1e-6, 1e-6)).isEqualTo(0.01);
    assertThat(after(50, 50)).isEqualTo(4);
  }
}
