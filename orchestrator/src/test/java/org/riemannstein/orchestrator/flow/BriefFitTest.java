package org.riemannstein.orchestrator.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.sphere.Sphere;

/** Where cubature settles every mean, the Stein fit has only a brief search. */
class BriefFitTest {
  /** The mean height under exp(10z) is Langevin's function of 10. */
  private static final double TRUTH = 1 / Math.tanh(10) - 0.1;

  private final RiemannStein job =
      RiemannStein.on(Sphere.ofDimension(2))
          .density(Spec.of("expression").with("log", "10 * x3"))
          .integrand("z", "x3");

  @Test
  void theBriefFitCoversTheTruthAndIsNearlyAsNarrowAsTheFullOne() {
    Result brief = job.run();
    Result full = job.set("choices", "{z: {method: stein}}").run();
    Figure stein = brief.estimate("z").stein().orElseThrow();
    assertThat(brief.backend().toString()).contains("brief search");
    assertThat(full.backend().toString()).doesNotContain("brief search");
    assertThat(brief.estimate("z").value()).isCloseTo(TRUTH, within(1e-11));
    assertThat(stein.margin())
        .isBetween(Math.abs(stein.value() - TRUTH), 3 * full.estimate("z").margin());
  }
}
