package org.riemannstein.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.simd.Simd;

class GrowingCholeskyTest {
  private static final double[][] MATRIX = {{4, 2, 1}, {2, 5, 3}, {1, 3, 6}};

  private static GrowingCholesky grown() {
    GrowingCholesky factor = new GrowingCholesky(Simd.plain());
    for (int row = 0; row < 3; row++) {
      assertThat(factor.add(Arrays.copyOf(MATRIX[row], row), MATRIX[row][row], 0)).isTrue();
    }
    return factor;
  }

  /** The right side is the matrix times (1, 2, 3). */
  @Test
  void solvesTheWholeSystem() {
    assertThat(grown().solve(new double[] {11, 21, 25}))
        .containsExactly(new double[] {1, 2, 3}, within(1e-14));
  }

  /** What is left has the rows (5, 3) and (3, 6). */
  @Test
  void solvesWhatIsLeftAfterARemoval() {
    GrowingCholesky factor = grown();
    factor.remove(0);
    assertThat(factor.solve(new double[] {11, 15}))
        .containsExactly(new double[] {1, 2}, within(1e-14));
  }

  @Test
  void refusesARowThatRepeatsAnother() {
    assertThat(grown().add(MATRIX[1].clone(), 5, 1e-9)).isFalse();
  }
}
