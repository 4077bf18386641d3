package org.riemannstein.manifold.matrix.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  /** A rotation times a positive diagonal matrix has that rotation as its polar factor. */
  @ParameterizedTest
  @ValueSource(doubles = {1.1, 30})
  void theNearestFrameIsThePolarFactor(double stretch) {
    double[] rotation = {0.6, -0.8, 0.8, 0.6};
    assertThat(new Frames(2, 2).nearest(Flat.times(rotation, new double[] {stretch, 0, 0, 1}, 2)))
        .containsExactly(rotation, within(1e-14));
  }

  /** The sphere has the area 4π, and O(3) the volume 32√2 π² in the Frobenius metric. */
  @Test
  void volumesMatchTheirClosedForms() {
    assertThat(Math.exp(new Frames(3, 1).logVolume())).isCloseTo(4 * Math.PI, within(1e-12));
    assertThat(Math.exp(new Frames(3, 3).logVolume()))
        .isCloseTo(32 * Math.sqrt(2) * Math.PI * Math.PI, within(1e-10));
  }

  @Test
  void orthonormalisingKeepsTheFirstColumnsDirection() {
    assertThat(new Frames(2, 2).orthonormal(new double[] {3, 0, 4, 1}))
        .containsExactly(new double[] {0.6, -0.8, 0.8, 0.6}, within(1e-14));
  }
}
