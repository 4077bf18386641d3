package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.result.Result;

class ManifoldsTest {
  private static double logMass(String manifold, String density) {
    return Jobs.read(
            "{manifold: %s, density: %s, points: metropolis, kernel: matern}"
                .formatted(manifold, density))
        .density()
        .orElseThrow()
        .as(KnownMass.class)
        .orElseThrow()
        .logMass();
  }

  static Stream<Path> examples() throws IOException {
    return Files.list(Jobs.ROOT.resolve("examples"))
        .filter(file -> file.toString().endsWith(".yaml") && !file.endsWith("measured.yaml"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesNarrowMarginsAndNoWarning(Path example) throws IOException {
    RiemannStein job = Jobs.FACTORY.load(example);
    if (Files.readString(example).contains("\nby:")) {
      assertThat(job.by().run().groups())
          .isNotEmpty()
          .allSatisfy(group -> assertNarrowWithNoWarning(group.result().orElseThrow()));
    } else {
      assertNarrowWithNoWarning(job.run());
    }
  }

  private static void assertNarrowWithNoWarning(Result result) {
    assertThat(result.warnings()).isEmpty();
    assertThat(result.estimates().values())
        .isNotEmpty()
        .allMatch(estimate -> estimate.margin() < 1e-3 * (1 + Math.abs(estimate.value())));
  }

  @Test
  void isRightWhereTheDensityDoesNotVanishOnABoundary() {
    // Each factor has the density exp(t) on [0, 1], whose mean is 1 / (e − 1).
    Result result =
        Jobs.of(
                "manifold",
                "{type: product, factors: {c: cap, t: interval}}",
                "density",
                "{type: expression, log: c.x3 + t}",
                "points",
                "{type: lattice, count: 800}",
                "kernel",
                "{type: matern, scale: [4, 3]}",
                "integrands",
                "{f: c.x3 * t}")
            .run();
    Jobs.assertHolds(result.estimate("f"), Math.pow(Math.E - 1, -2), 1e-5);
  }

  /**
   * On the 2-sphere the mass of exp(κ(z − 1)) is 2π(1 − exp(−2κ))/κ. Sharp densities have Laplace's
   * Gaussian integral.
   */
  @Test
  void massesMatchTheirClosedForms() {
    for (double k : new double[] {1e-3, 1, 50, 1e8}) {
      assertThat(
              logMass(
                  "sphere", "{type: von-mises-fisher, mean: [1, 0, 0], concentration: " + k + "}"))
          .isCloseTo(Math.log(-2 * Math.PI * Math.expm1(-2 * k) / k), within(1e-11));
    }
    assertThat(
            logMass(
                "sphere",
                "{type: kent, mean: [1, 0, 0], major: [0, 1, 0], concentration: 1e8, ovalness:"
                    + " 3e7}"))
        .isCloseTo(Math.log(2 * Math.PI / 8e7), within(1e-6));
    assertThat(
            logMass(
                "torus",
                "{type: von-mises-sine, mean: [0, 0], concentration: [1e8, 1e8], coupling: 6e7}"))
        .isCloseTo(Math.log(2 * Math.PI / 8e7), within(1e-6));
    assertThat(
            logMass(
                "rotations",
                "{type: matrix-fisher, parameter: [[1e8, 0, 0], [0, 1e8, 0], [0, 0, 1e8]]}"))
        .isCloseTo(1.5 * Math.log(2 * Math.PI / 1e8), within(1e-6));
  }

  @Test
  void aChainReportsItsAcceptanceAndEffectiveSize() {
    // Uniform proposals under a uniform density are all taken, and are independent.
    Map<String, Double> figures =
        Jobs.simple()
            .set("density", "uniform")
            .set("points", "{type: metropolis, proposal: uniform, count: 300}")
            .run()
            .points()
            .statistics();
    assertThat(figures.get("acceptanceRate")).isOne();
    assertThat(figures.get("effectiveSampleSize")).isBetween(200.0, 300.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "torus | uniform | lattice | {type: brauchart, smoothness: 3.5} | 'brauchart' cannot work"
            + " on torus(2); choose from gaussian",
        "euclidean | gaussian | uniform | matern | hmc, metropolis",
        "sphere | {type: expression, log: x1} | exact | matern | 'exact' cannot serve this density",
        "rotations | {type: matrix-fisher, parameter: [[1, 0], [0, 1]]} | lattice | matern | a 3 x"
            + " 3 matrix",
        "sphere | {type: mixture, components: [uniform, {type: expression, log: x1}]} | lattice |"
            + " matern | normalize: false",
        "{type: product, factors: {a: shpere}} | uniform | lattice | matern | did you mean 'sphere'"
      })
  void refusesAPairingOrShapeThatCannotWork(
      String manifold, String density, String points, String kernel, String words) {
    assertThatThrownBy(
            () ->
                Jobs.of(
                        "manifold",
                        manifold,
                        "density",
                        density,
                        "points",
                        points,
                        "kernel",
                        kernel)
                    .check())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
