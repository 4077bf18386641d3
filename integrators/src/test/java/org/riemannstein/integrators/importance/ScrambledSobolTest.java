package org.riemannstein.integrators.importance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScrambledSobolTest {
  /** A nested scramble keeps the property that defines a net. */
  @Test
  void leavesOnePointInEachIntervalOfEveryAxis() {
    ScrambledSobol sobol = new ScrambledSobol(5, 1);
    double[][] points = sobol.scramble(sobol.bits(0, 64), 3);
    for (int axis = 0; axis < 5; axis++) {
      int k = axis;
      assertThat(Arrays.stream(points).mapToInt(point -> (int) (64 * point[k])).distinct())
          .hasSize(64);
    }
    assertThat(sobol.scramble(sobol.bits(0, 64), 4)[0]).isNotEqualTo(points[0]);
  }
}
