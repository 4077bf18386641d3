package org.riemannstein.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class ChainTest {
  /** A move of length s is accepted with the chance exp(−s), so the rate ½ needs s = log 2. */
  @Test
  void theStepSettlesWhereTheRateIsMet() {
    RandomGenerator random = new SplittableRandom(1);
    assertThat(Chain.tuneStep(20_000, 0.01, 0.5, step -> random.nextDouble() < Math.exp(-step)))
        .isCloseTo(Math.log(2), withinPercentage(10));
  }
}
