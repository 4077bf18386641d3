package org.riemannstein.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;

class ReconciliationTest {
  private static Integral other(double value, double margin) {
    return new Integral(value, margin, 1, false);
  }

  @Test
  void reportsTheNarrowerOfTwoThatAgree() {
    Figure narrow = new Figure(1, 1e-6);
    assertThat(Reconciliation.of(new Figure(1.01, 0.1), 0, other(1, 1e-6), true, false))
        .isEqualTo(new Reconciliation(narrow, true, false));
    assertThat(Reconciliation.of(narrow, 0, other(1.01, 0.1), true, false))
        .isEqualTo(new Reconciliation(narrow, false, false));
  }

  @Test
  void aStatedMethodKeepsItsValueAndCoversTheOther() {
    Reconciliation verdict =
        Reconciliation.of(new Figure(0.8, 1e-10), 0, other(0.6, 1e-3), false, false);
    assertThat(verdict.figure().value()).isEqualTo(0.8);
    assertThat(verdict.figure().margin()).isCloseTo(0.202, within(1e-12));
    assertThat(verdict.isDisputed()).isTrue();
  }

  @Test
  void anUnsureFitIsOverruledQuietly() {
    assertThat(Reconciliation.of(new Figure(0.8, 0.1), 0, other(0.6, 1e-3), true, false))
        .isEqualTo(new Reconciliation(new Figure(0.6, 1e-3), true, false));
  }

  @Test
  void twoConfidentMethodsThatDisagreeWarnAndTheMarginCoversBoth() {
    Reconciliation both =
        Reconciliation.of(new Figure(0.5372, 1e-8), 0, other(0.463, 2e-13), true, false);
    assertThat(both.needsWarning(1)).isTrue();
    assertThat(both.figure().value())
        .isCloseTo(0.5372, within(both.figure().margin()))
        .isCloseTo(0.463, within(both.figure().margin()));
  }

  @Test
  void aFitThatIsKnownToFailIsOverruledQuietly() {
    assertThat(Reconciliation.of(new Figure(1, 1e-11), 0, other(0.3, 1e-8), true, true))
        .isEqualTo(new Reconciliation(new Figure(0.3, 1e-8), true, false));
  }
}
