package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.riemannstein.ModelComparison;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;

/**
 * The eight schools of Rubin (1981). Evidences and leave-one-out scores are from SciPy's quadrature
 * over tau, with the rest in closed form.
 */
class CompareTest {
  private static final String DATA =
      "data: {effect: [28, 8, -3, 7, -1, 1, 18, 12], se: [15, 10, 16, 11, 9, 11, 10, 18]}\n";
  private static final String POOLED = "mu ~ normal(0, 5)\n  effect ~ normal(mu, se)";

  private static RiemannStein job(String model) {
    return Jobs.FACTORY.parse(DATA + "model: |\n  " + model);
  }

  private static void assertCovers(Figure figure, double truth, double widest) {
    assertThat(figure.margin()).isLessThan(widest);
    assertThat(figure.value()).isCloseTo(truth, within(1.5 * figure.margin() + 1e-9));
  }

  @Test
  void modelsAreRankedByEvidenceAndPrediction() {
    ModelComparison found =
        ModelComparison.of(
            Map.of(
                "pooled",
                job(POOLED),
                "partial",
                job("mu ~ normal(0, 5)\n"
                        + "  tau ~ half_cauchy(5)\n"
                        + "  t[1:8] ~ normal(mu, tau)\n"
                        + "  effect ~ normal(t, se)")
                    .budget(400_000)));
    assertThat(found.models())
        .extracting(ModelComparison.Entry::name)
        .containsExactly("pooled", "partial");
    ModelComparison.Entry pooled = found.models().get(0);
    ModelComparison.Entry partial = found.models().get(1);
    assertCovers(pooled.logEvidence(), -30.844238126, 1e-6);
    assertCovers(partial.logBayesFactor(), -0.467109226, 0.05);
    assertCovers(pooled.probability(), 1 / (1 + Math.exp(-0.467109226)), 0.02);
    assertCovers(pooled.elpd(), -30.475616748, 0.02);
    assertCovers(partial.elpd(), -30.741874884, 0.3);
    assertThat(found.toJson()).contains("elpdDifference");
  }

  @Test
  void otherDataAndInfluentialRowsWarn() {
    ModelComparison found =
        ModelComparison.of(
            Map.of(
                "pooled",
                job(POOLED),
                "first",
                job("t ~ normal(0, 200)\n  effect[1] ~ normal(t, 15)")));
    assertThat(found.warnings())
        .extracting(Warning::code)
        .containsExactlyInAnyOrder("different-data", "influential-data");
  }

  @Test
  void aJobWithoutDataIsRefusedByName() {
    assertThatThrownBy(
            () ->
                ModelComparison.of(
                    Map.of(
                        "pooled",
                        job(POOLED),
                        "bare",
                        Jobs.FACTORY.parse("{manifold: sphere, density: uniform}"))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("bare: cannot be compared");
  }
}
