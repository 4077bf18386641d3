package org.riemannstein.integrators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;

class PlainAverageTest {
  private static final Observable FIRST =
      places -> places.stream().mapToDouble(x -> x[0]).toArray();

  private final Integrator average =
      new AveragePlugin().start(new FlatRequest(2, x -> 0)).orElseThrow();

  /** The normal's upper decile is from tables. */
  @Test
  void aQuantileIsCovered() {
    Figure decile = average.quantiles(List.of(FIRST), new double[] {0.9}).orElseThrow().get(0);
    assertThat(decile.value()).isCloseTo(1.2815515655, within(decile.margin()));
    assertThat(decile.margin()).isLessThan(0.1);
  }

  /** The ratio of two normals is Cauchy. */
  @Test
  void aCauchyVariableHasNoMean() {
    average.track(
        List.of(FIRST, places -> places.stream().mapToDouble(x -> x[0] / x[1]).toArray()));
    assertThat(average.integrals()).extracting(Integral::diverges).containsExactly(false, true);
  }
}
