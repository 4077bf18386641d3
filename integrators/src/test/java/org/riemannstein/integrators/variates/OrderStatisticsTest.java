package org.riemannstein.integrators.variates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Observables;

/** The values are a known quantile function's on an even grid, in a random order. */
class OrderStatisticsTest {
  private static final int COUNT = 50_000;

  private static OrderStatistics of(DoubleUnaryOperator quantile) {
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      places.add(new double[] {quantile.applyAsDouble((i + 0.5) / COUNT)});
    }
    Collections.shuffle(places, new Random(1));
    return new OrderStatistics(
        Observables.coordinate(0), List.of(new BatchMeans.Batch(0, places, new double[0])));
  }

  /** The exponential's quantile is −log(1 − p), whose slope is 1 / (1 − p). */
  @ParameterizedTest
  @ValueSource(doubles = {0.025, 0.5, 0.975})
  void aMarginInProbabilityIsScaledByTheQuantilesSlope(double probability) {
    Figure found = of(p -> -Math.log1p(-p)).quantile(probability, 0.001);
    double slope = 1 / (1 - probability);
    assertThat(found.value()).isCloseTo(-Math.log1p(-probability), within(2 * slope / COUNT));
    assertThat(found.margin()).isCloseTo(0.001 * slope, within(0.00005 * slope));
  }

  @Test
  void aQuantileThatMayLieBeyondAllDrawsHasNoMargin() {
    assertThat(of(p -> p).quantile(0.999, 0.002).margin()).isInfinite();
  }

  /** Pareto's law of shape ξ has the quantile (1 − p)^−ξ. Here it is mirrored about zero. */
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1})
  void findsTheShapeOfAParetoTail(double shape) {
    OrderStatistics order =
        of(
            p ->
                Math.abs(p - 0.5) < 0.1
                    ? 0
                    : Math.signum(p - 0.5) * Math.pow(Math.min(p, 1 - p), -shape));
    assertThat(order.tailShape()).isCloseTo(shape, within(0.05 * shape));
  }

  @Test
  void aBoundedOrConstantFunctionHasNoTail() {
    assertThat(of(p -> p).tailShape()).isLessThan(0.05);
    assertThat(of(p -> 7).tailShape()).isZero();
  }
}
