package org.riemannstein.core.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;

/** The expected places, widths and masses are those of the Gaussians that make each density. */
class ModeSearchTest {
  private static final Manifold PLANE = Targets.flat(2);

  private static Survey survey(Manifold manifold, Density density) {
    return Targets.survey(manifold, Targets.model(manifold, density));
  }

  @Test
  void findsAFarPeakWithUnequalWidths() {
    Survey survey =
        survey(
            PLANE, x -> -Math.pow((x[0] - 1e5) / 100, 2) / 2 - Math.pow((x[1] + 4) / 0.01, 2) / 2);
    assertThat(survey.peaks()).hasSize(1);
    Mode mode = Mode.listOf(survey, new ScaleGroups(PLANE)).get(0);
    assertThat(mode.point()[0]).isCloseTo(1e5, within(0.1));
    assertThat(mode.point()[1]).isCloseTo(-4, within(1e-5));
    assertThat(mode.widths()[0]).isCloseTo(100, withinPercentage(10));
    assertThat(mode.widths()[1]).isCloseTo(0.01, withinPercentage(10));
    assertThat(survey.normalizable()).isTrue();
  }

  @Test
  void ranksModesByMassAndNotByHeight() {
    Manifold line = Targets.flat(1);
    Survey survey =
        survey(
            line,
            x ->
                Math.log(
                    0.75 * Math.exp(-Math.pow(x[0] - 10, 2) / 2)
                        + 2.5 * Math.exp(-50 * Math.pow(x[0] + 5, 2))));
    List<Mode> modes = Mode.listOf(survey, new ScaleGroups(line));
    assertThat(modes).hasSize(2);
    assertThat(modes.get(0).point()[0]).isCloseTo(10, within(1e-3));
    assertThat(Math.exp(modes.get(0).logMass() - modes.get(1).logMass()))
        .isCloseTo(3, withinPercentage(15));
  }

  @Test
  void findsBothPolesOfAnAxis() {
    assertThat(survey(Targets.sphere(2), x -> 40 * x[2] * x[2]).peaks())
        .extracting(peak -> Math.round(peak.point()[2]))
        .containsExactlyInAnyOrder(1L, -1L);
  }

  @Test
  void seesThatARidgeWithoutEndHasNoIntegral() {
    assertThat(survey(PLANE, x -> -Math.pow(x[0] - x[1], 2)).normalizable()).isFalse();
  }

  @Test
  void aPointInAHiddenSpikeExtendsTheSurvey() {
    Model model =
        Targets.model(
            PLANE,
            x ->
                Math.log(
                    Math.exp(-Vectors.dot(x, x) / 2)
                        + 1e8 * Math.exp(-Vectors.squaredDistance(x, new double[] {2, 2}) / 2e-8)));
    Survey blind = Targets.survey(PLANE, model);
    assertThat(blind.peaks()).hasSize(1);
    assertThat(ModeSearch.extend(blind, PLANE, model, List.of(new double[] {2.0001, 2})).peaks())
        .hasSize(2);
  }
}
