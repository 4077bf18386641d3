package org.riemannstein.emulators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;

class InputWhiteningTest {
  /**
   * The corners of a rectangle lie at one standard deviation along each axis, so √2 from the
   * centre.
   */
  @Test
  void theRadiusIsInStandardDeviations() {
    FlatSpace plane = () -> 2;
    List<double[]> corners =
        List.of(new double[] {0, 0}, new double[] {4, 0}, new double[] {0, 2}, new double[] {4, 2});
    InputWhitening whitening =
        new InputWhitening(
            plane, corners, new double[] {0.25, 0.25, 0.25, 0.25}, new JavaLinearAlgebra());
    assertThat(whitening.radius(corners.get(0))).isCloseTo(Math.sqrt(2), within(1e-4));
    assertThat(whitening.radiusSlope(new double[] {9, 1}, new double[] {1, 0}))
        .isCloseTo(0.5, within(1e-4));
  }
}
