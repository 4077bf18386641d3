package org.riemannstein.estimators.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.simd.Simd;

/**
 * The columns are a = (1, 0, 0), b = (1, 1, 0) and 2a, and the target is (5, 3, 1) = 2a + 3b + (0,
 * 0, 1).
 */
class ForwardSelectionTest {

  private static final double[][] COVARIANCES = {{1, 1, 2}, {1, 2, 2}, {2, 2, 4}};

  private final ForwardSelection selection =
      new ForwardSelection(
          column -> COVARIANCES[column].clone(),
          new double[] {1, 2, 4},
          new double[] {5, 8, 10},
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
    assertThat(selection.coefficients(2)).containsExactly(new double[] {3, 2}, within(1e-12));
    assertThat(selection.remaining()).isCloseTo(1, within(1e-12));
  }

  /** The fit on b alone is 4b. */
  @Test
  void givesTheFitOfAnEarlierStep() {
    selection.add(1);
    selection.add(0);
    assertThat(selection.coefficients(1)).containsExactly(new double[] {4}, within(1e-12));
  }
}
