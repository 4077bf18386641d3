package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.manifold.euclidean.PositiveDefinite;
import org.riemannstein.manifold.euclidean.Simplex;
import org.riemannstein.manifold.matrix.Grassmann;
import org.riemannstein.manifold.matrix.Rotations;
import org.riemannstein.manifold.matrix.Stiefel;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.manifold.torus.Torus;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.LawContract;

/** The laws of all the manifold modules, as the language reads them. */
class LawsTest {
  private static final List<LawPlugin> INSTALLED = GivenArguments.of().installed(LawPlugin.class);

  /** A request in which every argument has one size. */
  private record Sized(int side) implements LawRequest {
    @Override
    public int size(String argument) {
      return side;
    }

    @Override
    public int columns(String argument) {
      return side;
    }

    @Override
    public Optional<String> word(String argument) {
      return Optional.empty();
    }

    @Override
    public Optional<Manifold> space(String argument) {
      return Optional.empty();
    }
  }

  private static Law create(String name, int size) {
    return INSTALLED.stream()
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow()
        .create(new Sized(size));
  }

  private static Manifold space(String name) {
    int size = Integer.parseInt("0" + name.replaceAll("\\D", ""));
    return switch (name.replaceAll("[ \\d]", "")) {
      case "line", "counts" -> Euclidean.ofDimension(1);
      case "vectors" -> Euclidean.ofDimension(size);
      case "simplex" -> Simplex.ofSize(size);
      case "covariances" -> PositiveDefinite.ofSize(size);
      case "correlations" -> create("lkj_corr", size).space().orElseThrow();
      case "torus" -> Torus.ofDimension(size);
      case "sphere" -> Sphere.ofDimension(size);
      case "rotations" -> Rotations.ofSize(size);
      case "frames" -> Stiefel.of(size, 2);
      case "lines" -> Grassmann.of(size, 1);
      default -> throw new AssertionError(name);
    };
  }

  private static LawContract contract(String law, String space, LawPlugin... plugins) {
    Manifold manifold = space(space);
    return new LawContract() {
      @Override
      protected String law() {
        return law;
      }

      @Override
      protected Manifold manifold() {
        return manifold;
      }

      @Override
      protected boolean isDiscrete() {
        return space.equals("counts");
      }

      @Override
      protected List<LawPlugin> plugins() {
        return List.of(plugins);
      }
    };
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = {"/laws/moderate.csv", "/laws/extreme.csv"},
      delimiter = '|')
  void hasTheLogDensityOfAnIndependentSource(String law, String space, String at, double expected) {
    Density density = contract(law, space).density();
    Coordinates coordinates = space(space).coordinates();
    double[] point = coordinates.toPoint(numbers(at));
    assertThat(density.logDensity(point) - coordinates.logJacobian(point))
        .isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
    if (!space.equals("counts")) {
      assertThat(
              Vectors.isFinite(density.as(DifferentiableDensity.class).orElseThrow().score(point)))
          .as("a finite score")
          .isTrue();
    }
    assertThat(
            Vectors.isFinite(
                density.as(ExactDraws.class).orElseThrow().draw(new SplittableRandom(1))))
        .as("a finite draw")
        .isTrue();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/laws/moderate.csv", delimiter = '|')
  void keepsTheContract(String law, String space) {
    LawContract contract = contract(law, space);
    contract.isFiniteAtItsDrawsWithTheRightGradient();
    contract.isNormalisedAndItsDrawsFollowIt();
  }

  @Test
  void everyLawIsTestedAndDocumented() throws IOException {
    Path root = Path.of(System.getProperty("project.root"));
    String tested =
        Files.readString(root.resolve("integration-tests/src/test/resources/laws/moderate.csv"));
    String manual = Files.readString(root.resolve("docs/laws.md"));
    assertThat(INSTALLED)
        .isNotEmpty()
        .allSatisfy(
            plugin -> {
              // These two make their own spaces, and SurfacesTest holds them to closed forms.
              assertThat(tested + "\nlevel_set(\nhilbert_sphere(")
                  .contains("\n" + plugin.name() + "(");
              assertThat(manual)
                  .contains(
                      plugin.arguments().stream()
                          .map(LawArgument::name)
                          .collect(Collectors.joining(", ", "`" + plugin.name() + "(", ")`")));
            });
  }

  /**
   * The tables fix each function's values, so differences of those are an independent source of its
   * slopes.
   */
  @ParameterizedTest
  @CsvSource({
    "beta, 1, LOG_BETA, 0.4 30",
    "beta, 1, LOG_BETA_I, 2.5 4 0.3",
    "gamma, 1, LOG_GAMMA_P, 3.5 2",
    "gamma, 1, LOG_GAMMA_Q, 0.3 12",
    "gamma, 1, LOG_GAMMA_Q, 3 900",
    "von_mises, 1, log_kummer_1_2, -7",
    "von_mises_fisher, 51, log_kummer_50_100, -300",
    "watson, 3, log_kummer_1_3, 9",
    "watson, 40, log_kummer_1_40, 21",
    "langevin, 3, log_kummer_3_4, -0.01",
    "bingham, 3, log_bingham_3, 3 1 0 0.5 -2 1 0 1 7",
    "bingham, 2, log_bingham_2, 0 0 0 0",
    "kent, 3, log_kent, 20 6",
    "kent, 3, log_kent, 3 8",
    "matrix_fisher, 3, log_matrix_fisher, 3 1 0 -2 4 1 0.5 1 -2",
    "matrix_fisher, 3, log_matrix_fisher, 0 0 0 0 0 0 0 0 0",
    "von_mises_sine, 2, log_mass_von_mises_sine, 2 3 4",
    "von_mises_cosine, 2, log_mass_von_mises_cosine, 20 3 -4"
  })
  void aNormaliserHasTheSlopesOfItsValues(String law, int size, String name, String arguments) {
    NumberFunction function =
        create(law, size).functions().stream()
            .filter(own -> own.name().equals(name))
            .findFirst()
            .orElseThrow();
    double[] at = numbers(arguments);
    for (int k = 0; k < at.length; k++) {
      double[] axis = Vectors.axis(at.length, k);
      double difference =
          (function.value(Vectors.plus(at, 1e-5, axis))
                  - function.value(Vectors.plus(at, -1e-5, axis)))
              / 2e-5;
      assertThat(function.partial(k, at, function.value(at))).isCloseTo(difference, within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-x^2 / 2 - log(2 * pi) / 2 + 0.05 | 1 | tests the mass",
        "-x^2 / 2 - log(2 * pi) / 2 | 1.15 | the gap in",
        "-(x - 0.08)^2 / 2 - log(2 * pi) / 2 | 1 | tests the draws"
      })
  void theContractCatchesAPlantedMistake(String formula, double sd, String complaint) {
    Law law = Law.ofNumbers(formula, (a, random) -> sd * random.nextGaussian());
    assertThatThrownBy(planted(law, "line")::isNormalisedAndItsDrawsFollowIt)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void theContractCatchesAWrongSlopeAndWrongCounts() {
    Law steep =
        Law.ofNumbers("-square(x) / 2 - log(2 * pi) / 2", (a, random) -> random.nextGaussian())
            .withFunctions(NumberFunction.of("square", x -> x * x, (x, value) -> 2.1 * x));
    planted(steep, "line").isNormalisedAndItsDrawsFollowIt();
    assertThatThrownBy(planted(steep, "line")::isFiniteAtItsDrawsWithTheRightGradient)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the score");
    Law die = Law.ofCounts("-log(6)", (a, random) -> random.nextInt(6)).between("1", "6");
    assertThatThrownBy(planted(die, "counts")::isNormalisedAndItsDrawsFollowIt)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the share of the draws");
  }

  private static LawContract planted(Law law, String space) {
    return contract(
        "planted()",
        space,
        new LawPlugin("planted", "A law with a mistake.") {
          @Override
          public Law create(LawRequest request) {
            return law;
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal(0, -1) | line | must be above 0",
        "multi_normal([0, 0, 0], identity(2)) | vectors 3 | give it 3 rows and columns",
        "langevin(2 * identity(3), 1) | rotations 3 | a rotation matrix",
        "langevin(-identity(3), 1) | rotations 3 | whose determinant is 1",
        "uniform_sphere(\"polar\") | sphere 2 | write \"axial\"",
        "uniform_rotation(4, \"cubic\") | rotations 4 | is for 3 x 3 rotations",
        "von_mises_sine([0], [1], 0) | torus 1 | two angles",
        "lkj_corr(1, 2) | line | from 2 to 100"
      })
  void refusesWrongArgumentsWithTheCure(String law, String space, String cure) {
    assertThatThrownBy(contract(law, space)::density)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cure);
  }
}
