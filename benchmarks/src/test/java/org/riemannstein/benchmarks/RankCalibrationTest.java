package org.riemannstein.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.plugin.LawPlugin;

class RankCalibrationTest {
  private static final RiemannStein.Factory FACTORY = RiemannStein.factory();

  /** A level set has no draws, so no data can be simulated from it. */
  @Test
  void everyLawHasACase() throws IOException {
    assertThat(RankCalibration.cases())
        .extracting(RankCalibration.Case::name)
        .containsExactlyInAnyOrderElementsOf(
            FACTORY.installed(LawPlugin.class).stream()
                .map(LawPlugin::name)
                .filter(name -> !name.equals("level_set"))
                .toList());
  }

  /** The ranks are uniform in theory, whatever the model. */
  @Test
  void aQuickSampleHasUniformRanks() throws IOException {
    double[] ranks = {};
    for (RankCalibration.Case own : RankCalibration.cases()) {
      if (Set.of("normal", "poisson", "dirichlet", "von_mises", "von_mises_fisher", "langevin")
          .contains(own.name())) {
        ranks = Doubles.concat(ranks, RankCalibration.ranks(FACTORY, own, 12));
      }
    }
    assertThat(ranks).hasSize(72);
    assertThat(RankCalibration.uniformity(ranks)).isGreaterThan(0.01);
  }
}
