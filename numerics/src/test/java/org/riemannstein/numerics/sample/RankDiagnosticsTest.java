package org.riemannstein.numerics.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;

/** The expected values are from R's posterior 1.4.0, on the same formulas. */
class RankDiagnosticsTest {
  private static Summary.Mixing of(int chains, int length, DoubleBinaryOperator value) {
    return new RankDiagnostics(1)
        .of(
            Tabulate.list(
                chains, k -> Tabulate.doubles(length, i -> value.applyAsDouble(i + 1, k + 1))));
  }

  @Test
  void chainsOfOddLengthMatchPosterior() {
    Summary.Mixing found =
        of(
            3,
            301,
            (i, k) ->
                Math.sin(i * k * 0.37)
                    + Math.cos(i * i * 0.011 * k) * (1 + k / 4)
                    + (k == 2 ? i / 300 : 0));
    assertThat(found.rhat()).isCloseTo(1.026373995854, within(1e-10));
    assertThat(found.essBulk()).isCloseTo(551.702625471750, within(1e-7));
    assertThat(found.essTail()).isCloseTo(649.335983427187, within(1e-7));
  }

  @Test
  void slowChainsWithTiesMatchPosterior() {
    Summary.Mixing found =
        of(2, 1000, (i, k) -> Math.rint(3 * Math.sin(i * 0.004 * k + k) + Math.cos(i * i * 0.3)));
    assertThat(found.rhat()).isCloseTo(1.553651014329, within(1e-10));
    assertThat(found.essBulk()).isCloseTo(3.643032109262, within(1e-8));
    assertThat(found.essTail()).isNaN();
    assertThat(found.oddChain()).isPresent();
  }

  @Test
  void aWiderChainIsNamedAndSoundOnesAreNot() {
    RandomGenerator random = new SplittableRandom(1);
    assertThat(of(4, 500, (i, k) -> random.nextGaussian() * (k == 3 ? 1.7 : 1)).oddChain())
        .hasValue(3);
    assertThat(
            IntStream.range(0, 200)
                .filter(any -> of(4, 60, (i, k) -> random.nextGaussian()).oddChain().isPresent())
                .count())
        .isLessThanOrEqualTo(2);
  }
}
