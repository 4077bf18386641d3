package org.riemannstein.manifold.euclidean.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.testkit.GivenArguments;

class GaussianPluginTest {
  private static Density create(Object... arguments) {
    return new GaussianPlugin().create(GivenArguments.of(arguments), Euclidean.ofDimension(2));
  }

  /** The covariance has the determinant 36, and its inverse the first entry 10/36. */
  @Test
  void aCovarianceGivesTheClosedFormsOfTheDensityAndItsMass() {
    Density density = create("covariance", new double[][] {{4, 2}, {2, 10}});
    assertThat(density.logDensity(new double[] {6, 0})).isCloseTo(-5, within(1e-14));
    assertThat(density.as(KnownMass.class).orElseThrow().logMass())
        .isCloseTo(Math.log(12 * Math.PI), within(1e-14));
  }

  @Test
  void refusesBothACovarianceAndADeviation() {
    assertThatThrownBy(() -> create("covariance", new double[][] {{1, 0}, {0, 1}}, "deviation", 2))
        .hasMessageContaining("keep one");
  }
}
