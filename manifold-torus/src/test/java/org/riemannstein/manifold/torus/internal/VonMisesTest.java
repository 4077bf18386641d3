package org.riemannstein.manifold.torus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class VonMisesTest {
  /** I₀(2) is from Abramowitz and Stegun's table 9.8. */
  @Test
  void theMassMatchesTheBesselFunction() {
    assertThat(VonMises.logMass(2))
        .isCloseTo(Math.log(2 * Math.PI * 2.279585302) - 2, within(1e-9));
  }

  @Test
  void theSeriesMeetsTheTrapezoidRule() {
    assertThat(VonMises.logMass(100))
        .isCloseTo(VonMises.logMass(Math.nextDown(100.0)), within(1e-13));
  }
}
