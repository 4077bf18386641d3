package org.riemannstein.integrators.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.riemannstein.integrators.nuts.CorrelatedNormal.WIDE;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.runtime.SharedWorkers;

class TunedChainsTest {
  private static final double CORRELATION = 0.99;
  private static final long PLENTY = 10_000_000;

  private static TunedChains chains(long evaluations) {
    return new TunedChains(
        CorrelatedNormal.PLANE,
        new CorrelatedNormal(CORRELATION),
        SharedWorkers.alone(),
        1,
        evaluations);
  }

  private static List<double[]> points(TunedChains chains, int stretches, long evaluations) {
    return chains.run(stretches, 100, evaluations, (chain, draws) -> draws).stream()
        .flatMap(List::stream)
        .flatMap(List::stream)
        .map(Draw::point)
        .toList();
  }

  private static double mean(List<double[]> points, ToDoubleFunction<double[]> function) {
    return points.stream().mapToDouble(function).average().orElseThrow();
  }

  /**
   * The moments are the law's own. Each bound is four standard errors, if a quarter of the draws
   * count.
   */
  @Test
  void drawsFollowANarrowNormalLaw() {
    TunedChains chains = chains(PLENTY);
    long before = chains.left();
    List<double[]> points = points(chains, 100, before);
    double bound = 4 / Math.sqrt(points.size() / 4.0);
    assertThat(mean(points, x -> x[0])).isCloseTo(0, within(bound));
    assertThat(mean(points, x -> x[0] * x[0])).isCloseTo(1, within(Math.sqrt(2) * bound));
    assertThat(
            mean(points, x -> Math.pow(x[1] / WIDE - CORRELATION * x[0], 2))
                / (1 - CORRELATION * CORRELATION))
        .isCloseTo(1, within(Math.sqrt(2) * bound));
    assertThat(mean(points, x -> Math.abs(x[0]) > 1.959964 ? 1 : 0))
        .isCloseTo(0.05, within(Math.sqrt(0.05 * 0.95) * bound));
    assertThat(chains.divergenceRate()).isZero();
    assertThat(chains.modes()).isEmpty();
    assertThat((before - chains.left()) / points.size())
        .as("steps for each draw, once the metric is learnt")
        .isLessThan(8);
  }

  @Test
  void theChainsStopBeforeTheirEvaluationsEnd() {
    TunedChains chains = chains(100_000);
    assertThat(points(chains, Integer.MAX_VALUE, chains.left())).isNotEmpty();
    assertThat(chains.left()).isNotNegative();
  }
}
