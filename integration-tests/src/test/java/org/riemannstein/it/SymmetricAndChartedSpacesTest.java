package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Quaternions;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.result.Result;
import org.riemannstein.numerics.geometry.Tangents;

class SymmetricAndChartedSpacesTest {
  private static final String AXES = "{type: sphere, symmetry: axial}";
  private static final String CUBIC = "{type: rotations, symmetry: cubic}";

  @TempDir Path folder;

  private static Manifold manifold(String yaml) {
    return Jobs.read("{manifold: " + yaml + ", density: {type: expression, log: 0}}").manifold();
  }

  private static DifferentiableDensity formula(String manifold, String log) {
    return Jobs.read(
            "{manifold: %s, density: {type: expression, log: '%s'}}".formatted(manifold, log))
        .density()
        .orElseThrow()
        .as(DifferentiableDensity.class)
        .orElseThrow();
  }

  private static double[] aboutZ(double angle) {
    return Quaternions.toMatrix(new double[] {Math.cos(angle / 2), 0, 0, Math.sin(angle / 2)});
  }

  /**
   * Means of Dirichlet's, Wishart's and the inverse Wishart law; on the plane x3 − 1 is
   * exponential.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simplex | log(x1) + 2 * log(x2) + 4 * log(x3) | x1 | 0.2",
        "simplex | -0.9 * log(x1 * x2 * x3) | 3 * x3 | 1",
        "positive-definite | 2 * log(x11 * x22 - x12^2) - (x11 + x22) / 2 | x22 + x21^2 | 14",
        "positive-definite | -7.5 * log(x11 * x22 - x12^2) - (x11 + x22) / (x11 * x22 - x12^2) / 2"
            + " | 9 * x22 | 1",
        "hyperbolic | -2 * x3 | x3 | 1.5"
      })
  void givesTheMeansOfKnownLaws(String manifold, String log, String integrand, double mean) {
    Result result = Jobs.job(manifold, log, integrand).run();
    Jobs.assertHolds(result.estimate("f"), mean, 1e-5 * mean);
    assertThat(result.warnings()).isEmpty();
  }

  /**
   * At the chart's origin: a triangle of sides √2 has √3 times its shadow's area, and dX = 2ⁿ dL.
   */
  @Test
  void jacobiansCarryTheirConstants() {
    assertThat(manifold("simplex").coordinates().logJacobian(new double[2]))
        .isCloseTo(Math.log(1 / (9 * Math.sqrt(3))), within(1e-14));
    assertThat(manifold("positive-definite").coordinates().logJacobian(new double[3]))
        .isCloseTo(Math.log(4), within(1e-14));
    assertThat(manifold("hyperbolic").coordinates().logJacobian(new double[] {3, 4}))
        .isCloseTo(Math.log(Math.sinh(5) / 5), within(1e-14));
    for (String space : List.of("simplex", "hyperbolic")) {
      assertThat(manifold(space).coordinates().logJacobian(new double[] {1e12, -1e12})).isFinite();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simplex | 0.5,0.5,0.5",
        "simplex | 1,0,0",
        "positive-definite | 1,2,2,1",
        "positive-definite | 1,0.5,0,1",
        "hyperbolic | 0,0,-1"
      })
  void refusesARowThatIsNotInTheSpace(String manifold, String row) throws IOException {
    Path file = Files.writeString(folder.resolve("points.csv"), row + "\n");
    assertThatThrownBy(
            () ->
                Jobs.job(manifold, "0", "1")
                    .set("points", "{type: file, file: '" + file + "'}")
                    .run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("outside");
  }

  /** The orders are those of the crystallographic tables. */
  @ParameterizedTest
  @CsvSource({
    "1,1",
    "2,2",
    "222,4",
    "4,4",
    "422,8",
    "3,3",
    "32,6",
    "6,6",
    "622,12",
    "23,12",
    "432,24",
    "triclinic,1",
    "monoclinic,2",
    "orthorhombic,4",
    "tetragonal,8",
    "trigonal,6",
    "hexagonal,12",
    "cubic,24"
  })
  void aPointGroupHasItsOrder(String group, int order) {
    Manifold space = manifold("{type: rotations, symmetry: " + group + "}");
    assertThat(space.as(Symmetry.class).orElseThrow().copies(aboutZ(1))).hasSize(order);
  }

  @Test
  void anglesRespectTheSymmetry() {
    String identity = "angle(x, [1, 0, 0, 0, 1, 0, 0, 0, 1])";
    assertThat(formula("rotations", identity).logDensity(aboutZ(3))).isCloseTo(3, within(1e-14));
    assertThat(formula(CUBIC, identity).logDensity(aboutZ(3)))
        .isCloseTo(Math.PI - 3, within(1e-14));
    assertThat(Angular.of(manifold(CUBIC)).angle(aboutZ(1e-9), aboutZ(Math.PI / 2)))
        .isCloseTo(1e-9, within(1e-15));
    assertThat(formula(AXES, "angle([0, 2, -2], x)").logDensity(new double[] {0, 0, 1}))
        .isCloseTo(Math.PI / 4, within(1e-14));
    assertThat(formula("torus", "angle(theta1, 3 * pi / 2)").logDensity(new double[] {1, 0, 1, 0}))
        .isCloseTo(Math.PI / 2, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sphere | sphere",
        AXES + " | sphere",
        "torus | torus",
        "rotations | " + CUBIC,
        "{type: rotations, symmetry: 622} | " + CUBIC,
        "{type: rotations, size: 2} | {type: rotations, size: 2}"
      })
  void anAnglesGradientMatchesFiniteDifferences(String first, String second) {
    String product = "{type: product, factors: {a: " + first + ", b: " + second + "}}";
    Manifold space = manifold(product);
    DifferentiableDensity angle = formula(product, "angle(a, b)");
    double[] point = space.startingPoint(new SplittableRandom(1));
    for (double[] tangent : Tangents.basis(space, point)) {
      double rise =
          angle.logDensity(Tangents.step(space, point, 1e-6, tangent))
              - angle.logDensity(Tangents.step(space, point, -1e-6, tangent));
      assertThat(Vectors.dot(angle.score(point), tangent)).isCloseTo(rise / 2e-6, within(1e-7));
    }
  }

  @Test
  void anAngleTakesDataRows() throws IOException {
    Path file = Files.writeString(folder.resolve("axes.csv"), "a,b,c\n0,0,-1\n1,0,0\n0,0.6,-0.8\n");
    Density density =
        Jobs.read(
                "{manifold: %s, density: {type: expression, log: 'sum(angle(x, y))', data: {file: '%s'}}}"
                    .formatted(AXES, file))
            .density()
            .orElseThrow();
    assertThat(density.logDensity(new double[] {0, 0, 1}))
        .isCloseTo(Math.PI / 2 + Math.acos(0.8), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        AXES + " | 3 * x3 | symmetry",
        CUBIC + " | x33^2 | symmetry",
        "{type: product, factors: {k: positive, u: " + AXES + "}} | k * u.x1 - 2 * k | symmetry",
        "{type: rotations, symmetry: 5} | 0 | 432",
        "{type: rotations, size: 4, symmetry: 2} | 0 | 3 x 3",
        "{type: sphere, symmetry: cubic} | 0 | axial",
        "simplex | angle(x, [1, 0, 0]) | two directions"
      })
  void refusesWhatDoesNotSuitTheSpace(String manifold, String log, String words) {
    assertThatThrownBy(() -> Jobs.job(manifold, log, "1").check())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void refusesALambdaOrALoneSpikeWithoutTheSymmetry() {
    assertThatThrownBy(() -> Jobs.of("manifold", AXES).density(x -> x[2]).check())
        .hasMessageContaining("symmetry");
    assertThatThrownBy(() -> Jobs.job(AXES, "log(1 + exp(12 + 300 * (x3 - 1)))", "x3^2").run())
        .hasMessageContaining("symmetry");
  }

  /** Both peaks are sharp, so the mean of x3² is 0.64 to within about 1 / κ. */
  @Test
  void sixDigitsCountAsSymmetric() {
    Result result =
        Jobs.job(
                AXES,
                "log(exp(1e4 * dot(x, [0.6, 0, 0.8])) + exp(1e4 * dot(x, [-0.600001, 0, -0.8])))",
                "x3^2")
            .run();
    assertThat(result.estimate("f").value()).isCloseTo(0.64, within(2e-4));
  }

  /** Three sharp orientations of one shape have masses in the ratio of their heights, 1 : 2 : 5. */
  @Test
  void weighsThreeCubicOrientations() {
    List<String> angles =
        Stream.of(
                aboutZ(0),
                aboutZ(0.7),
                Quaternions.toMatrix(Vectors.unit(new double[] {1, 0.3, 0.2, 0.1})))
            .map(centre -> "angle(x, " + Arrays.toString(centre) + ")")
            .toList();
    Result result =
        Jobs.job(
                CUBIC,
                "log(exp(-400 * %s^2) + 2 * exp(-400 * %s^2) + 5 * exp(-400 * %s^2))"
                    .formatted(angles.toArray()),
                angles.get(1) + " < 0.3")
            .budget(400_000)
            .run();
    Jobs.assertHolds(result.estimate("f"), 0.25, 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simplex | -log(x1)",
        "simplex | log(x1) - log(x3)",
        "hyperbolic | -log(x3)",
        "positive-definite | -x11"
      })
  void warnsOfAnImproperDensity(String manifold, String log) {
    assertThat(
            Jobs.job(manifold, log, "dot(x, x)")
                .set("points.count", "200")
                .run()
                .warnings()
                .toString())
        .contains("finite integral");
  }
}
