package org.riemannstein.emulators;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.numerics.runtime.SharedWorkers;

class HyperparametersTest {
  /**
   * The deviance is a bowl whose least value lies at the second warp, a scale of 32 and the last of
   * three kernels.
   */
  @Test
  void theSearchReachesAnyKernelOnOffer() {
    Hyperparameters best =
        Hyperparameters.FIRST.improved(
            tried ->
                Math.abs(tried.warpStep() - 2)
                    + Math.abs(tried.scaleStep() - 10)
                    + 10 * (2 - tried.kernel()),
            3,
            true,
            SharedWorkers.alone());
    assertThat(best).isEqualTo(new Hyperparameters(2, 10, 2, 0));
  }

  @ParameterizedTest
  @CsvSource({"7, false", "9, true"})
  void noiseIsAdmittedOnlyForAGainAboveItsPenalty(double gain, boolean isNoisy) {
    Hyperparameters best =
        Hyperparameters.FIRST.improved(
            tried -> tried.noise() > 0 ? -gain : 0, 1, false, SharedWorkers.alone());
    assertThat(best.noise() > 0).isEqualTo(isNoisy);
  }
}
