package org.riemannstein.orchestrator.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.numerics.arrays.Tabulate;

/** Where cubature settles every mean, the Stein fit has only a brief search. */
class BriefFitTest {
  /** The mean height under exp(10z) is Langevin's function of 10. */
  private static final double TRUTH = 1 / Math.tanh(10) - 0.1;

  private final RiemannStein job =
      RiemannStein.on(Sphere.ofDimension(2))
          .density(Spec.of("expression").with("log", "10 * x3"))
          .integrand("z", "x3");

  @Test
  void theFitWaitsUntilItIsReadAndChangesNoAnswer() {
    List<String> stages = new CopyOnWriteArrayList<>();
    Result result = job.progress((stage, fraction) -> stages.add(stage)).run();
    Estimate z = result.estimate("z");
    Figure before = new Figure(z.value(), z.margin());
    int reported = stages.size();

    double[] weights = z.weights();
    double[] heights = Tabulate.doubles(weights.length, i -> result.points().point(i)[2]);

    assertThat(stages).hasSizeGreaterThan(reported);
    assertThat(Vectors.dot(weights, heights))
        .isCloseTo(z.stein().orElseThrow().value(), within(1e-12));
    assertThat(z.interpolant().orElseThrow().applyAsDouble(new double[] {0, 0.6, 0.8}))
        .isCloseTo(0.8, within(1e-6));
    assertThat(new Figure(z.value(), z.margin())).isEqualTo(before);
  }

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
