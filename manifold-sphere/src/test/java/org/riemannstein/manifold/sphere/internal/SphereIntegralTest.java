package org.riemannstein.manifold.sphere.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SphereIntegralTest {
  /** With no quadratic part the integral is 2π (1 − exp(−2κ)) / κ. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, 1e4})
  void matchesTheVonMisesFisherConstant(double concentration) {
    assertThat(SphereIntegral.log(concentration, new double[3]))
        .isCloseTo(
            Math.log(-2 * Math.PI * Math.expm1(-2 * concentration) / concentration), within(1e-11));
  }
}
