package org.riemannstein.core.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.result.Figure;

class VerdictTest {
  @Test
  void reportsTheNarrowerOfTwoThatAgree() {
    Figure wide = new Figure(1.01, 0.1);
    Figure narrow = new Figure(1, 1e-6);
    assertThat(Verdict.of(wide, 0, narrow, true)).isEqualTo(new Verdict(narrow, true, false));
    assertThat(Verdict.of(narrow, 0, wide, true)).isEqualTo(new Verdict(narrow, false, false));
  }

  @Test
  void aStatedMethodKeepsItsValueAndCoversTheOther() {
    Verdict verdict = Verdict.of(new Figure(0.8, 1e-10), 0, new Figure(0.6, 1e-3), false);
    assertThat(verdict.figure().value()).isEqualTo(0.8);
    assertThat(verdict.figure().margin()).isCloseTo(0.202, within(1e-12));
    assertThat(verdict.isDisputed()).isTrue();
  }

  @Test
  void aDisputeIsSettledOnlyByAMarginFarBelowTheGap() {
    Figure stein = new Figure(0.8, 1e-10);
    assertThat(Verdict.of(stein, 0, new Figure(0.6, 1e-3), true))
        .isEqualTo(new Verdict(new Figure(0.6, 1e-3), true, false));
    Verdict open = Verdict.of(stein, 0, new Figure(0.6, 0.1), true);
    assertThat(open.isDisputed()).isTrue();
    assertThat(open.figure().value() - open.figure().margin()).isLessThanOrEqualTo(0.5);
  }
}
