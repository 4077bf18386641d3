package org.riemannstein.integrators.variates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Observables;

/**
 * The chains are autoregressions with a standard normal law. With a correlation ρ, n draws are
 * worth n(1 − ρ) / (1 + ρ).
 */
class BatchMeansTest {
  private static final int CHAINS = 4;
  private static final int BATCHES = 50;
  private static final int LENGTH = 128;
  private static final int DRAWS = CHAINS * BATCHES * LENGTH;

  /** Returns the mean of a function, with one control variate whose coefficient is 1. */
  private static BatchMeans.Mean mean(
      long seed, double correlation, DoubleUnaryOperator function, DoubleUnaryOperator variate) {
    BatchMeans means =
        new BatchMeans(
            List.of(Observables.of(x -> function.applyAsDouble(x[0]))), new double[][] {{1}});
    SplittableRandom random = new SplittableRandom(seed);
    for (int chain = 0; chain < CHAINS; chain++) {
      double x = random.nextGaussian();
      for (int batch = 0; batch < BATCHES; batch++) {
        List<double[]> places = new ArrayList<>();
        double feature = 0;
        for (int i = 0; i < LENGTH; i++) {
          x = correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
          places.add(new double[] {x});
          feature += variate.applyAsDouble(x) / LENGTH;
        }
        means.add(
            List.of(means.measure(new BatchMeans.Batch(chain, places, new double[] {feature}))));
      }
    }
    return means.means(LENGTH, SharedWorkers.alone()).get(0);
  }

  @Test
  void correlatedDrawsAreWorthFewer() {
    BatchMeans.Mean mean = mean(1, 0.8, x -> 3 + 2 * x, x -> 0);
    assertThat(mean.value()).isCloseTo(3, within(1.5 * mean.margin()));
    assertThat(mean.deviation()).isCloseTo(2, within(0.06));
    assertThat(mean.effectiveSize()).isBetween(DRAWS / 9.0 / 1.5, DRAWS / 9.0 * 1.5);
  }

  /** At a coverage of 95%, more than 10 misses in 100 have a chance of 1%. */
  @Test
  void marginsCoverAndAreNoWiderThanNeeded() {
    double error = Math.sqrt(9.0 / DRAWS);
    int misses = 0;
    double widths = 0;
    for (int seed = 0; seed < 100; seed++) {
      BatchMeans.Mean mean = mean(seed, 0.8, x -> x, x -> 0);
      misses += Math.abs(mean.value()) > mean.margin() ? 1 : 0;
      widths += mean.margin() / error / 100;
    }
    assertThat(misses).isLessThanOrEqualTo(10);
    assertThat(widths).isBetween(1.96, 3.0);
  }

  /** By Stein's identity x² − 1 has a mean of zero. */
  @Test
  void anExactControlVariateLeavesOnlyRounding() {
    BatchMeans.Mean mean = mean(2, 0.5, x -> x * x, x -> x * x - 1);
    assertThat(mean.value()).isCloseTo(1, within(1e-12));
    assertThat(mean.margin()).isLessThan(1e-12);
    assertThat(Math.abs(mean.plain() - 1)).isGreaterThan(1e-6);
  }

  @Test
  void aControlVariateWithAMeanOrThatAddsNoiseIsLeftOut() {
    for (DoubleUnaryOperator variate : List.<DoubleUnaryOperator>of(x -> x + 1, x -> -x)) {
      BatchMeans.Mean mean = mean(3, 0, x -> x, variate);
      assertThat(mean.value()).isEqualTo(mean.plain());
    }
  }

  /** By the rule of three, an event that n draws missed may have a chance of 3 / n. */
  @Test
  void anUnseenEventHasAMargin() {
    BatchMeans.Mean mean = mean(4, 0, x -> x > 10 ? 1 : 0, x -> 0);
    assertThat(mean.value()).isZero();
    assertThat(mean.margin()).isBetween(3.0 / DRAWS, 0.01);
  }
}
