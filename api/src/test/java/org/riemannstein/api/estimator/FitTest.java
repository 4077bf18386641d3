package org.riemannstein.api.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.InvalidInputException;

class FitTest {
  @Test
  void aCopyLeavesTheOriginalAlone() {
    Fit first = Fit.of(1, () -> new double[] {1});
    Fit second = first.withMargin(0.5).withRoundingError(0.1).withValue(2);
    assertThat(first.margin()).isEmpty();
    assertThat(first.value()).isEqualTo(1);
    assertThat(second.margin()).hasValue(0.5);
    assertThat(second.details()).containsEntry("rounding", 0.1);
  }

  @Test
  void anOperatorOutOfRangeIsRefused() {
    assertThatThrownBy(() -> new Operator(3, 1)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> new Operator(2, Double.NaN)).isInstanceOf(InvalidInputException.class);
  }
}
