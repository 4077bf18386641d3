package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.table.Convention;
import org.riemannstein.manifold.matrix.Rotations;
import org.riemannstein.tables.Shape;

/** Conventions, derived directions and their warnings. Each test names its closed form. */
class FieldTermsTest {
  @TempDir private Path folder;

  private static List<String> codes(Outcome outcome) {
    return outcome.warnings().stream().map(Warning::code).toList();
  }

  /** By symmetry the mean is the centre, and the spread is about 1/√κ. */
  @Test
  void aDirectionIsShownInItsConventionAcrossTheCut() {
    Summary.Region region =
        Jobs.of(
                "density",
                "{type: von-mises-fisher, mean: [1, 0, 0], concentration: 10000}",
                "show",
                "{x: ra-dec}")
            .summary()
            .factors()
            .get("x");
    assertThat(Math.IEEEremainder(region.shown().get("ra").mean().value(), 360))
        .isCloseTo(0, within(1e-5));
    assertThat(region.shown().get("dec").sd().value())
        .isCloseTo(Math.toDegrees(0.01), within(1e-3));
    assertThat(region.axes())
        .hasSize(2)
        .allSatisfy(
            axis -> assertThat(axis.sd().value()).isCloseTo(Math.toDegrees(0.01), within(1e-3)));
  }

  @Test
  void aConventionMustSuitItsFactor() {
    assertThatThrownBy(
            () -> Jobs.of("density", Jobs.NORTH, "show", "{x: yaw-pitch-roll}").summary())
        .hasMessageContaining("choose from")
        .hasMessageContaining("ra-dec");
  }

  /** The cone of a von Mises–Fisher law has 1 − cos r = log(20)/κ. */
  @Test
  void aDerivedDirectionHasItsOwnCone() {
    Summary.Region region =
        Jobs.FACTORY
            .parse("model: |\n  m ~ von_mises_fisher([0, 0, 1], 100)\n  back = -m")
            .summary()
            .factors()
            .get("back");
    assertThat(region.centre()).containsExactly(new double[] {0, 0, -1}, within(1e-6));
    assertThat(region.radius().value())
        .isCloseTo(Math.toDegrees(Math.acos(1 - Math.log(20) / 100)), within(1e-3));
  }

  /** The band is 2π long and 2 × 1.96 standard deviations wide. */
  @Test
  void aThinRingInAProductHasItsArea() {
    Figure area =
        Jobs.job(
                "{type: product, factors: {s: sphere, d: positive}}",
                "-(dot(s, [0.6, 0, 0.8]) / 0.002)^2 / 2 - d",
                "d")
            .summary()
            .factors()
            .get("s")
            .volume()
            .orElseThrow();
    double truth = 2 * Math.PI * 2 * 1.959964 * 0.002;
    assertThat(area.value()).isCloseTo(truth, within(area.margin()));
    assertThat(area.margin()).isLessThan(0.06 * truth);
  }

  /**
   * At the equator, exp(κ x₃) has the density κ / (4π sinh κ), and the mass (e^κ − 1) / (2 sinh κ)
   * above it.
   */
  @Test
  void aPlaceHasItsDensityAndLevel() throws IOException {
    Path places = Files.writeString(folder.resolve("places.csv"), "lat,lon\n0,30\n");
    Summary summary =
        Jobs.of("density", Jobs.NORTH, "show", "{x: lat-lon}", "places", "'" + places + "'")
            .summary();
    assertThat(summary.figures().get("place 1 density per steradian").value())
        .isCloseTo(1 / (4 * Math.PI * Math.sinh(1)), within(1e-4));
    assertThat(summary.figures().get("place 1 credible level").value())
        .isCloseTo(Math.expm1(1) / (2 * Math.sinh(1)), within(2e-3));
    summary.writeMap(folder.resolve("map.csv"));
    assertThat(
            Files.readAllLines(folder.resolve("map.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .sum())
        .isCloseTo(1, within(2e-3));
  }

  @Test
  void anIntegrandThatDiffersBetweenCopiesIsNamed() {
    String axial = "{type: sphere, symmetry: axial}";
    assertThat(codes(Jobs.job(axial, "5 * x3^2", "x3").run())).contains("not-symmetric");
    assertThat(codes(Jobs.job(axial, "5 * x3^2", "x3^2").run())).isEmpty();
  }

  @Test
  void anAngleAtItsCutIsNamed() {
    String circle = "{type: torus, dimension: 1}";
    assertThat(codes(Jobs.job(circle, "100 * cos(theta1 - 3.1)", "theta1 * 180 / pi").run()))
        .contains("angle-at-cut");
    assertThat(codes(Jobs.job(circle, "100 * cos(theta1 - 1)", "theta1").run())).isEmpty();
  }

  /** The example's angles were drawn with the shares 0.55, 0.37 and 0.08. */
  @Test
  void drawsAloneGiveTheirClusters() {
    List<Summary.SeparateMode> modes =
        Jobs.FACTORY.load(Jobs.ROOT.resolve("examples/fields/backbone.yaml")).summary().modes();
    assertThat(modes.stream().mapToDouble(mode -> mode.mass().value()).toArray())
        .containsExactly(new double[] {0.55, 0.37, 0.08}, within(0.04));
  }

  /**
   * A thrust on a plane that strikes north and dips 45° has a vertical T axis, and P along east.
   */
  @Test
  void anglesOfFaultsAndVehiclesGoThereAndBack() {
    Map<String, Convention> all = new HashMap<>();
    Jobs.FACTORY
        .installed(ConventionPlugin.class)
        .forEach(
            plugin ->
                plugin
                    .create(Shape.of(Rotations.ofSize(3)))
                    .ifPresent(own -> all.put(plugin.name(), own)));
    double[] thrust = all.get("strike-dip-rake").toCoordinates(new double[] {0, 45, 90});
    assertThat(Math.abs(thrust[6] * thrust[5])).isCloseTo(1, within(1e-14));
    assertThat(all.get("yaw-pitch-roll").toCoordinates(new double[] {90, 0, 0}))
        .containsExactly(new double[] {0, -1, 0, 1, 0, 0, 0, 0, 1}, within(1e-14));
    for (String name : List.of("strike-dip-rake", "yaw-pitch-roll")) {
      double[] cells = {140, 35, -110};
      assertThat(all.get(name).fromCoordinates(all.get(name).toCoordinates(cells)).orElseThrow())
          .containsExactly(cells, within(1e-11));
    }
  }

  @Test
  void anImproperPosteriorNamesItsEnd() {
    assertThatThrownBy(
            () ->
                Jobs.job(
                        "{type: product, factors: {m: sphere, tau: positive}}",
                        "m.x3 - log(tau) - tau",
                        "tau")
                    .summary())
        .hasMessageContaining("as tau falls");
  }
}
