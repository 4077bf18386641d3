package org.riemannstein.core.method;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void aCostlierDensityGetsFewerEvaluationsWithinBounds() {
    assertThat(Budget.defaultBudget(1)).isEqualTo(4_000_000);
    assertThat(Budget.defaultBudget(5500)).isEqualTo(1_000_000);
    assertThat(Budget.defaultBudget(1e9)).isEqualTo(50_000);
  }

  @Test
  void aSearchTakesAtMostAQuarter() {
    assertThat(new Budget(1000, 1, 0, 0).forSearch()).isEqualTo(250);
  }
}
