package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;

/** Whole jobs on level sets, meshes and functions. Each test names its closed form. */
class SurfacesTest {
  @TempDir private Path folder;

  /** The mean is Langevin's function, whatever the radius. */
  @ParameterizedTest
  @ValueSource(ints = {1, 6371})
  void aSphereByItsEquationGivesTheSpheresDigits(int radius) {
    Jobs.assertHolds(
        Jobs.job(
                "{type: level-set, size: 3, equations: ['dot(x, x) = " + radius + "^2']}",
                "5 * x3 / " + radius,
                "x3 / " + radius)
            .run()
            .estimates()
            .get("f"),
        Jobs.langevin(5),
        1e-7);
  }

  /**
   * A circle of radius r has the mass r I₀(r) and the moment r² I₁(r). The Bessel functions at 1
   * and 1.1 are SciPy's.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void twoCloseSheetsKeepTheirMasses(int seed) {
    Jobs.assertHolds(
        mean(
            "{type: level-set, size: 2, equations: ['(dot(x, x) - 1) * (dot(x, x) - 1.21)']}",
            "x1",
            "x1",
            seed),
        (0.5651591039924851 + 1.21 * 0.637488876453882)
            / (1.2660658777520082 + 1.1 * 1.3261601837126527),
        1e-8);
  }

  /** Length along a helix is in proportion to its height, which is then normal with variance ¼. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theTurnsOfAHelixKeepTheirMasses(int seed) {
    Jobs.assertHolds(
        mean(
            "{type: level-set, size: 3, equations: [x1 - cos(11 * x3), x2 - sin(11 * x3)]}",
            "-2 * x3^2",
            "x3^2",
            seed),
        0.25,
        1e-7);
  }

  /** On the unit square, x1 has a truncated exponential law. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2507, 0.3741, 0.6262})
  void aStepBesideTheSidesOfAMeshIsSeen(double step) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("square.obj"), "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
    Jobs.assertHolds(
        mean("{type: mesh, file: '" + file + "'}", "x1", "x1 > " + step, 1),
        (Math.E - Math.exp(step)) / (Math.E - 1),
        3e-5);
  }

  private static Estimate mean(String manifold, String log, String integrand, int seed) {
    return Jobs.job(manifold, log, integrand).seed(seed).run().estimates().get("f");
  }

  /** Flat faces miss the sphere by their width squared, so halving them quarters the error. */
  @Test
  void aRefinedMeshConvergesToTheSphere() throws IOException {
    assertThat(errorOnMesh(16) / errorOnMesh(32)).isCloseTo(4, within(0.1));
  }

  private double errorOnMesh(int rows) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < 2 * rows; j++) {
        for (int corner = 0; corner < 4; corner++) {
          double polar = Math.PI * (i + (corner >> 1)) / rows;
          double azimuth = Math.PI * (j + (corner % 3 == 0 ? 0 : 1)) / rows;
          text.append(
              String.format(
                  Locale.ROOT,
                  "v %.12f %.12f %.12f%n",
                  Math.sin(polar) * Math.cos(azimuth),
                  Math.sin(polar) * Math.sin(azimuth),
                  Math.cos(polar)));
        }
        text.append("f -4 -3 -2 -1\n");
      }
    }
    Path file = Files.writeString(folder.resolve(rows + ".obj"), text);
    return Jobs.job("{type: mesh, file: '" + file + "'}", "2 * x3", "x3")
            .run()
            .estimates()
            .get("f")
            .value()
        - Jobs.langevin(2);
  }

  /** The cone's height has the density |z| exp(−2z²), so its mean square is ½. */
  @Test
  void aConesTipIsNamed() {
    Result result =
        Jobs.job(
                "{type: level-set, size: 3, equations: [x1^2 + x2^2 - x3^2]}", "-dot(x, x)", "x3^2")
            .run();
    Jobs.assertHolds(result.estimates().get("f"), 0.5, 1e-5);
    assertThat(result.warnings()).extracting(Warning::code).contains("singular-surface");
  }

  /** A law is normalised, so a model with no data has the evidence 1. */
  @Test
  void aFunctionsPriorHasMassOne() {
    Figure evidence =
        Jobs.FACTORY
            .parse("model: |\n  q ~ hilbert_sphere(1, 3)")
            .summary()
            .logEvidence()
            .orElseThrow();
    assertThat(evidence.value()).isCloseTo(0, within(1e-4));
  }

  /** With the density 1, the evidence is the circle's length. */
  @Test
  void aParameterMayLieOnALevelSet() {
    Figure evidence =
        Jobs.FACTORY
            .parse("model: |\n  p ~ level_set(2, \"x1^2 + x2^2 - 4\")")
            .summary()
            .logEvidence()
            .orElseThrow();
    assertThat(evidence.value()).isCloseTo(Math.log(4 * Math.PI), within(1e-6));
  }
}
