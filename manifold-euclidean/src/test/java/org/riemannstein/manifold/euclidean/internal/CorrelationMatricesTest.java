package org.riemannstein.manifold.euclidean.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CorrelationMatricesTest {
  /** The one correlation is r = tanh u, whose slope is 1 − r². */
  @Test
  void twoVariablesHaveFishersTransformation() {
    CorrelationMatrices space = new CorrelationMatrices(2);
    double[] point = space.toPoint(new double[] {1, 0.6, 0.6, 1});
    assertThat(point).containsExactly(new double[] {Math.log(2)}, within(1e-14));
    assertThat(space.logJacobian(point)).isCloseTo(Math.log(0.64), within(1e-14));
    // The slope in u of r + log(1 − r²) is 1 − r² − 2r.
    assertThat(space.ambientScore(point, new double[] {0, 1, 0, 0}))
        .containsExactly(new double[] {0.64 - 1.2}, within(1e-14));
  }

  /** With no partial correlation, r₂₃ = r₁₂ r₁₃. Here tanh log 2 = 0.6 and tanh log 3 = 0.8. */
  @Test
  void theAmbientPointHoldsPartialCorrelations() {
    CorrelationMatrices space = new CorrelationMatrices(3);
    double[] point = {Math.log(2), Math.log(3), 0};
    double[] matrix = {1, 0.6, 0.8, 0.6, 1, 0.48, 0.8, 0.48, 1};
    assertThat(space.fromPoint(point)).containsExactly(matrix, within(1e-14));
    assertThat(space.toPoint(matrix)).containsExactly(point, within(1e-14));
  }

  @Test
  void aCovarianceWithAnotherDiagonalIsNoPoint() {
    assertThat(new CorrelationMatrices(2).toPoint(new double[] {2, 0.5, 0.5, 1})[0]).isNaN();
  }
}
