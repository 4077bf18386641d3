package org.riemannstein.api.manifold;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuaternionsTest {
  /** A third of a turn about (1, 1, 1) takes x to y, y to z and z to x. */
  @Test
  void turnsByTheRightHandRule() {
    assertThat(Quaternions.toMatrix(new double[] {0.5, 0.5, 0.5, 0.5}))
        .containsExactly(0, 0, 1, 1, 0, 0, 0, 1, 0);
  }
}
