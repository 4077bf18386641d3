package org.riemannstein.manifold.euclidean.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GammaFamilyTest {
  /** B(a, 2) = 1 / (a (a + 1)), and B(1/2, 1/2) = π. */
  @Test
  void theBetaFunctionMatchesItsClosedForms() {
    assertThat(GammaFamily.LOG_BETA.value(new double[] {0.5, 0.5}))
        .isCloseTo(Math.log(Math.PI), within(1e-13));
    assertMatches(GammaFamily.LOG_BETA, new double[] {3, 2}, -Math.log(12), 0, -1.0 / 3 - 1.0 / 4);
  }

  /** Q(2, x) = (1 + x) exp(−x), and P = 1 − Q. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 2, 9})
  void theGammaTailsAreErlangs(double x) {
    double upper = (1 + x) * Math.exp(-x);
    double density = x * Math.exp(-x);
    double[] at = {2, x};
    assertMatches(GammaFamily.LOG_GAMMA_Q, at, Math.log(upper), 1, -density / upper);
    assertMatches(GammaFamily.LOG_GAMMA_P, at, Math.log1p(-upper), 1, density / (1 - upper));
  }

  /** I(a, 1, x) = xᵃ, which underflows in the last case. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.3", "4, 0.9", "2000, 0.5"})
  void theBetaTailIsAPower(double a, double x) {
    assertMatches(GammaFamily.LOG_BETA_I, new double[] {a, 1, x}, a * Math.log(x), 2, a / x);
  }

  /** Q(1, x) = exp(−x). */
  @Test
  void aGammaTailThatUnderflowsKeepsItsLog() {
    assertMatches(GammaFamily.LOG_GAMMA_Q, new double[] {1, 900}, -900, 1, -1);
  }

  private static void assertMatches(
      GammaFamily function, double[] at, double value, int index, double slope) {
    assertThat(function.value(at)).isCloseTo(value, within(1e-10));
    assertThat(function.partial(index, at, value)).isCloseTo(slope, within(1e-7));
  }
}
