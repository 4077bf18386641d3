package org.riemannstein.orchestrator.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.orchestrator.SmallJobs;

class DiscrepanciesTest {
  private static final RiemannStein AT_ORIGIN =
      SmallJobs.of(
          "manifold",
          "{type: euclidean, dimension: 1}",
          "kernel",
          "gaussian",
          "estimator",
          "{type: stein, operator: first-order}");

  /**
   * For a Gaussian kernel of scale 1 and the score s, the first-order Stein kernel's diagonal is 1
   * + s².
   */
  @Test
  void onePointHasTheRootOfTheDiagonal() {
    assertThat(AT_ORIGIN.points(new double[][] {{0}}, new double[][] {{2}}).ksd().ksd())
        .isCloseTo(Math.sqrt(5), within(1e-12));
  }

  @Test
  void thinningFirstPicksTheLeastScore() {
    assertThat(
            AT_ORIGIN
                .points(new double[][] {{-2}, {0.1}, {3}}, new double[][] {{2}, {-0.1}, {-3}})
                .thin(1)
                .rows())
        .containsExactly(2);
  }
}
