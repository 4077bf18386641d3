package org.riemannstein.orchestrator.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;
import org.riemannstein.orchestrator.SmallJobs;

/** An integrator may spend all of a stated budget, and the later checks must still be made. */
class SpentBudgetTest {
  private static final String TWO_SPOTS = "log(0.3 * exp(60 * x3) + 0.7 * exp(60 * x1))";

  private static RiemannStein job(String manifold, String log) {
    return SmallJobs.of("manifold", manifold)
        .density(Spec.of("expression").with("log", log))
        .budget(24_000);
  }

  /** A Fisher density's mean length is coth κ − 1/κ. */
  @Test
  void aRunStillFindsItsValleys() {
    Result result = job("sphere", TWO_SPOTS).integrand("z", "x3").run();
    assertThat(result.estimate("z").value()).isCloseTo(0.3 * 59 / 60, within(1e-6));
  }

  /** The masses are the mixture's weights. */
  @Test
  void aSummaryStillListsItsModes() {
    Summary summary = job("sphere", TWO_SPOTS).summary();
    assertThat(summary.modes()).hasSize(2);
    assertThat(summary.modes().get(0).mass().value()).isCloseTo(0.7, within(1e-3));
  }

  /** Student's t on one degree of freedom has no mean. */
  @Test
  void theTailsAreStillWalked() {
    Result result =
        job("{type: euclidean, dimension: 5}", "-3 * log(1 + dot(x, x))")
            .integrand("x", "x1")
            .run();
    assertThat(result.warnings()).extracting(Warning::code).contains("no-mean");
  }

  /** The mean is coth κ − 1/κ. */
  @Test
  void aToleranceThatOutlastsTheBudgetKeepsItsLastAnswer() {
    Result result = job("sphere", "5 * x3").integrand("z", "x3").tolerance(1e-17).run();
    assertThat(result.estimate("z").value()).isCloseTo(1 / Math.tanh(5) - 0.2, within(1e-8));
    assertThat(result.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("raise 'budget'");
  }
}
