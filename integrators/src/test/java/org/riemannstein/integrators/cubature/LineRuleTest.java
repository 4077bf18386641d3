package org.riemannstein.integrators.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.compute.Vectors;

class LineRuleTest {
  /** The mean of xᵏ on [−1, 1] is 1 / (k + 1) for even k. Each closed end costs one degree. */
  @ParameterizedTest
  @CsvSource({"false, false, 16", "true, false, 16", "false, true, 16", "true, true, 14"})
  void isExactUpToItsDegree(boolean below, boolean above, int degree) {
    LineRule rule = new LineRule(9, below, above);
    double[] powers = Arrays.stream(rule.nodes).map(x -> Math.pow(x, degree)).toArray();
    assertThat(Vectors.dot(rule.weights, powers)).isCloseTo(1.0 / (degree + 1), within(1e-13));
  }

  /** The mean of 1 / (a − x) is log((a + 1) / (a − 1)) / 2. */
  @Test
  void itsErrorEstimateCoversAPoleNearBy() {
    LineRule rule = new LineRule(12, true, true);
    for (double pole : new double[] {1.05, 1.2, 1.5, 2}) {
      double[] values = Arrays.stream(rule.nodes).map(x -> 1 / (pole - x)).toArray();
      assertThat(Vectors.dot(rule.weights, values))
          .isCloseTo(
              Math.log((pole + 1) / (pole - 1)) / 2, within(rule.error(rule.squares(values))));
    }
  }
}
