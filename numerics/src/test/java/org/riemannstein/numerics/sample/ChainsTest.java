package org.riemannstein.numerics.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainsTest {
  private static final int ROWS = 8000;

  @Test
  void keepsEachChainsRowsInOrder() {
    assertThat(Chains.of(6, row -> row % 2 == 0 ? 7 : 3).inOrder())
        .containsExactly(0, 2, 4, 1, 3, 5);
  }

  /** An autoregression of correlation ρ is worth n (1 − ρ) / (1 + ρ) draws. */
  @Test
  void measuresCorrelationWithinInterleavedChains() {
    RandomGenerator random = new SplittableRandom(1);
    double[] series = new double[ROWS];
    Arrays.setAll(
        series,
        row ->
            row < 4 ? random.nextGaussian() : 0.8 * series[row - 4] + 0.6 * random.nextGaussian());
    Chains chains = Chains.of(ROWS, row -> row % 4);
    assertThat(chains.effectiveSize(series)).isCloseTo(ROWS / 9.0, within(0.25 * ROWS / 9));
    assertThat(chains.standardError(series)).isCloseTo(Math.sqrt(9.0 / ROWS), within(0.005));
  }

  /** Where nearly all the variance lies between the chains, each is worth about one draw. */
  @Test
  void chainsThatDisagreeAreWorthLittle() {
    RandomGenerator random = new SplittableRandom(1);
    double[] series =
        IntStream.range(0, ROWS)
            .mapToDouble(row -> 10 * (row % 4) + random.nextGaussian())
            .toArray();
    assertThat(Chains.of(ROWS, row -> row % 4).effectiveSize(series)).isCloseTo(4, within(0.5));
  }
}
