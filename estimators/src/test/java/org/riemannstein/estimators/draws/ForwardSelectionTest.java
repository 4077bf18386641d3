package org.riemannstein.estimators.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.core.simd.Simd;

/**
 * The columns are a = (1, 0, 0), b = (1, 1, 0) and 2a, and the target is (5, 3, 1) = 2a + 3b + (0,
 * 0, 1).
 */
class ForwardSelectionTest {
  /** Each row ends with the column's value at one held-out point, where the target is 9. */
  private static final double[][] COVARIANCES = {{1, 1, 2, 2}, {1, 2, 2, 1}, {2, 2, 4, 4}};

  private final ForwardSelection selection =
      new ForwardSelection(
          column -> COVARIANCES[column].clone(),
          new double[] {1, 2, 4},
          new double[] {5, 8, 10, 9},
          35,
          Simd.plain());

  @Test
  void takesTheColumnThatExplainsMost() {
    assertThat(selection.best()).isEqualTo(1);
    assertThat(selection.gain(1)).isCloseTo(8 * 8 / 2.0, within(1e-12));
  }

  @Test
  void reachesLeastSquaresAndLeavesOutADependentColumn() {
    selection.add(1);
    selection.add(0);
    assertThat(selection.best()).isEqualTo(-1);
    assertThat(selection.coefficients(new double[] {1, 1}))
        .containsExactly(new double[] {3, 2}, within(1e-12));
    assertThat(selection.remaining()).isCloseTo(1, within(1e-12));
    assertThat(selection.heldOutError()).isCloseTo(Math.pow(9 - 3 * 1 - 2 * 2, 2), within(1e-12));
  }

  /** The fit on b alone is 4b. */
  @Test
  void halfAStepAveragesTwoFits() {
    selection.add(1);
    selection.add(0);
    assertThat(selection.coefficients(new double[] {1, 0.5}))
        .containsExactly(new double[] {3.5, 1}, within(1e-12));
  }
}
