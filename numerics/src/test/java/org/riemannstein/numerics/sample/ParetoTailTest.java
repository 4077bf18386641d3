package org.riemannstein.numerics.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.numerics.arrays.Tabulate;

class ParetoTailTest {
  /** The values are the law's own quantiles, and its tail keeps its shape. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0.2, 0.7, 1.5})
  void aParetoLawGivesItsShapeBack(double shape) {
    double[] sorted =
        Tabulate.doubles(10_000, i -> (Math.pow(1 - (i + 0.5) / 10_000, -shape) - 1) / shape);
    ParetoTail tail = ParetoTail.of(sorted, 300);
    assertThat(tail.shape()).isCloseTo(shape, within(0.02));
    assertThat(tail.orderStatistic(150)).isCloseTo(sorted[9850], withinPercentage(1));
  }

  @Test
  void tiesHaveNoTail() {
    assertThat(ParetoTail.of(new double[100], 20).count()).isZero();
  }
}
