package org.riemannstein.integrators.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.riemannstein.integrators.nuts.CorrelatedNormal.WIDE;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * A normal law's scores are −Σ⁻¹x, so any draws that span the space give its covariance Σ exactly.
 */
class MetricTest {
  private static final PhaseSpace SPACE = new PhaseSpace(CorrelatedNormal.PLANE);
  private static final Metric BEFORE = Metric.diagonal(SPACE, new double[] {3, 5});

  /** The draws are not from the law. */
  private static List<Draw> draws(double correlation, long seed) {
    CorrelatedNormal law = new CorrelatedNormal(correlation);
    SplittableRandom random = new SplittableRandom(seed);
    return Tabulate.list(
        30,
        i -> {
          double[] x = {random.nextDouble(), WIDE * random.nextDouble()};
          return new Draw(x, law.score(x), law.logDensity(x), new double[0], x);
        });
  }

  /** A force and then a drift multiply a vector by the metric's covariance. */
  private static double[] covarianceTimes(Metric metric, double... vector) {
    double[] momentum = new double[2];
    double[] moved = new double[2];
    metric.force(vector, momentum, Metric.workspace());
    metric.drift(moved, momentum, 1, Metric.workspace());
    return moved;
  }

  @Test
  void oneFarChainDoesNotSetTheScales() {
    Metric metric =
        Metric.robust(SPACE, List.of(draws(0, 1), draws(0.999, 2), draws(0, 3)), BEFORE);
    assertThat(metric.scales[0]).isCloseTo(1, withinPercentage(1e-9));
    assertThat(metric.scales[1]).isCloseTo(WIDE, withinPercentage(1e-9));
  }

  @Test
  void aDenseBlockIsTheCovariance() {
    Metric metric = Metric.pooled(SPACE, List.of(draws(0.9, 1), draws(0.9, 2)), new int[0], BEFORE);
    double[] first = covarianceTimes(metric, 1, 0);
    double[] second = covarianceTimes(metric, 0, 1);
    assertThat(first[0]).isCloseTo(1, withinPercentage(0.01));
    assertThat(first[1]).isCloseTo(0.9 * WIDE, withinPercentage(0.01));
    assertThat(second[0]).isCloseTo(0.9 * WIDE, withinPercentage(0.01));
    assertThat(second[1]).isCloseTo(WIDE * WIDE, withinPercentage(0.01));
  }

  @Test
  void aWeakCorrelationGetsNoDenseBlock() {
    Metric metric = Metric.pooled(SPACE, List.of(draws(0.1, 1)), new int[0], BEFORE);
    assertThat(covarianceTimes(metric, 1, 0)[1]).isZero();
  }

  @Test
  void chainsThatHaveNotMovedKeepTheScales() {
    List<List<Draw>> stuck = List.of(Collections.nCopies(30, draws(0, 1).get(0)));
    assertThat(Metric.robust(SPACE, stuck, BEFORE).scales).containsExactly(3, 5);
    assertThat(Metric.pooled(SPACE, stuck, new int[0], BEFORE).scales).containsExactly(3, 5);
  }
}
