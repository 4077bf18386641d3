package org.riemannstein.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.Functions;
import org.riemannstein.modelling.data.DataArray;
import org.riemannstein.modelling.data.ModelData;

class ProbabilityModelTest {
  private static final List<LawPlugin> LAWS =
      ServiceLoader.load(LawPlugin.class).stream().map(ServiceLoader.Provider::get).toList();
  private static final Functions FUNCTIONS =
      new Functions(
          ServiceLoader.load(FunctionPlugin.class).stream()
              .map(ServiceLoader.Provider::get)
              .toList());
  private static final ModelData DATA =
      ModelData.of(
          Map.of(
              "y",
              column(1, 2, 4),
              "gap",
              column(1, Double.NaN, 3),
              "id",
              column(101, 205, 101),
              "at",
              column(2, 1, 2),
              "site",
              new DataArray(
                  3,
                  List.of(),
                  new double[0][],
                  List.of("<b>", "a \"b\"", "<b>"),
                  row -> "d.csv:" + (row + 2))));

  private static DataArray column(double... values) {
    return new DataArray(
        values.length, List.of(), new double[][] {values}, List.of(), row -> "d.csv:" + (row + 2));
  }

  private static ProbabilityModel model(String text) {
    return ProbabilityModel.compile(text, DATA, LAWS, FUNCTIONS);
  }

  private static double normal(double x, double mean) {
    return -(x - mean) * (x - mean) / 2 - Math.log(2 * Math.PI) / 2;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a ~ normal(0, 1)                              | real
          a ~ exponential(1)                            | positive
          a ~ uniform(-1, 2 * 3)                        | interval(-1.0, 6.0)
          a ~ normal(0, 1); y ~ normal(a, 1)            | real
          a ~ exponential(1); y ~ uniform(0, 4 + a)     | interval
          """)
  void theLastVariableNamesItsSpace(String text, String space) {
    assertThat(model(text.replace(';', '\n')).variables())
        .last()
        .extracting(ProbabilityModel.Variable::space)
        .isEqualTo(space);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          mu ~ normal(0, 1); y ~ normal(mv, 1) | column 31, 'mv' | did you mean 'mu'
          mu ~ norml(0, 1) | column 6 | did you mean 'normal'
          mu ~ normal(0) | column 6 | normal(
          mu ~ normal(0, -1) | column 6 | above 0
          a[1:2] ~ normal(0, 1); y ~ normal(a, 1) | column 24, 'y' | sizes differ
          a[1:2] ~ normal(0, 1); b = a[3] | column 29 | from 1 to 2
          a[1:2] ~ normal(0, 1); y ~ normal(a[id], 1) | column 36 | 101 in row 1
          p ~ beta(1, 1); y ~ bernoulli(p) | column 17 | 2 at d.csv:3
          mu ~ normal(0, 1); gap ~ normal(mu, 1) | column 20 | missing value at d.csv:3
          k ~ poisson(3) | column 1 | cannot be discrete
          a[2:3] ~ normal(0, 1) | column 1 | a[1] with no prior
          a[1:2] ~ normal(0, 1); a[2] ~ normal(0, 1) | column 1 | a[2] with two priors
          Y ~ normal(0, 1) | column 1 | only by case from 'y'
          a ~ normal(b, 1); b ~ normal(a, 1) | column 30 | depends on itself
          a[site] ~ normal(0, 1); b = a["c"] | column 30 | is not known
          s ~ exponential(1); u ~ uniform(0, s) | column 21 | fixed bounds
          mu ~ normal(0, 1); y ~ normal(mu * site, 1) | column 34 | use labels as an index
          a[1:99999] ~ normal(0, 1) | column 1 | 20000
          mu ~ normal(0, 1); mu + 1 | column 23 | no sign
          b = 1 | column 1 | no parameter
          """)
  void aMistakeGivesItsPlaceAndCure(String text, String place, String cure) {
    assertThat(catchThrowableOfType(InvalidInputException.class, () -> model(text)).mistakes())
        .singleElement()
        .asString()
        .startsWith("at line 1, " + place)
        .contains(cure);
  }

  @Test
  void labelsHoldAnyTextAndNumbersThatAreNoPositionsAreLabels() {
    ProbabilityModel model =
        model(
            "a[site] ~ normal(0, 1)\n"
                + "b[id] ~ normal(0, 1)  # a note\n"
                + "c[at] ~ normal(0, 1)\n"
                + "d = a['a \"b\"'] +\n"
                + " b[\"205\"]");
    assertThat(model.manifold().coordinates().names())
        .containsExactly("a[<b>]", "a[a \"b\"]", "b[101]", "b[205]", "c[1]", "c[2]");
    assertThat(model.derived().get("d").evaluate(new double[] {1, 2, 4, 8, 16, 32}, new double[0]))
        .isEqualTo(10);
  }

  /** The terms are written out by hand. */
  @Test
  void statementsComeInAnyOrderAndParametersInTheOrderWritten() {
    ProbabilityModel model =
        model(
            "y ~ normal(x, 1)\n"
                + "x[2:3] ~ normal(x[1:2], 1)\n"
                + "x[1] ~ normal(m, 1)\n"
                + "m ~ normal(0, 1)\n"
                + "target += -m^4");
    assertThat(model.manifold().coordinates().names()).containsExactly("x[1]", "x[2]", "x[3]", "m");
    assertThat(model.density().logDensity(new double[] {0.5, 1, 3, 2}))
        .isCloseTo(
            normal(1, 0.5)
                + normal(2, 1)
                + normal(4, 3)
                + normal(1, 0.5)
                + normal(3, 1)
                + normal(0.5, 2)
                + normal(2, 0)
                - 16,
            within(1e-13));
  }

  /** Each group's score is the sum of its residuals, less its own value. */
  @Test
  void aLongSumScattersItsGradientToItsGroups() {
    int rows = 5000;
    double[] groups = IntStream.range(0, rows).mapToDouble(row -> row % 7 + 1).toArray();
    double[] y = new SplittableRandom(1).doubles(rows).toArray();
    Density density =
        ProbabilityModel.compile(
                "a[g] ~ normal(0, 1); y ~ normal(a[g], 1)",
                ModelData.of(Map.of("g", column(groups), "y", column(y))),
                LAWS,
                FUNCTIONS)
            .density();
    double[] a = {1, 2, 3, 4, 5, 6, 7};
    double[] expected = Vectors.times(-1, a);
    IntStream.range(0, rows).forEach(row -> expected[row % 7] += y[row] - a[row % 7]);
    double[] score = new double[7];
    density.as(FusedScore.class).orElseThrow().evaluator().evaluate(a, score);
    assertThat(score).containsExactly(expected, within(1e-9));
  }

  /** In the logit u, the beta(1/2, 1/2) density is 1 / (2π cosh(u/2)), and p itself rounds to 1. */
  @Test
  void aProbabilityKeepsItsDigitsNextToOne() {
    assertThat(model("p ~ beta(0.5, 0.5)").density().logDensity(new double[] {800}))
        .isCloseTo(-400 - Math.log(Math.PI), within(1e-11));
  }

  /** The variance of each y is 4 + 1. */
  @Test
  void simulatedDataFollowTheModel() {
    ProbabilityModel model = model("mu ~ normal(3, 2); y ~ normal(mu, 1)");
    RandomGenerator random = new SplittableRandom(1);
    Stats drawn =
        Stats.of(
            IntStream.range(0, 4000)
                .mapToDouble(i -> model.simulate(random).get("y").entries()[0][1]));
    assertThat(drawn.mean()).isCloseTo(3, within(0.12));
    assertThat(drawn.sampleVariance()).isCloseTo(5, within(0.4));
  }

  @Test
  void randomTextRunsOrIsRefusedWithItsPlace() {
    String[] words =
        ("a b y site at 1 2 0 -1 \"<b>\" : , [ ] [ ] ( ) @ + * ^ == .x1 sum( dot( log( diag( unit("
             + " transpose( cholesky( mixture( truncated( normal( dirichlet( uniform_sphere() a[1]"
             + " a[at] [1,2]")
            .split(" ");
    String[] lines = {
      "a ~ normal(#, 1)",
      "a[1:2] ~ normal(#, #)",
      "a[#] ~ uniform_sphere()",
      "b = #",
      "b ~ #",
      "y ~ normal(#, 1)",
      "target += #",
      "a ~ dirichlet([1, 2])",
      "y[#] ~ poisson(#)",
      "#"
    };
    RandomGenerator random = new SplittableRandom(1);
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text =
          Pattern.compile("#")
              .matcher(
                  random
                      .ints(1 + random.nextInt(3), 0, lines.length)
                      .mapToObj(k -> lines[k])
                      .collect(Collectors.joining("\n")))
              .replaceAll(
                  hole ->
                      random
                          .ints(1 + random.nextInt(4), 0, words.length)
                          .mapToObj(k -> words[k])
                          .collect(Collectors.joining(" ", "", random.nextInt(4) == 0 ? ")" : "")));
      try {
        ProbabilityModel model = model(text);
        double[] point = model.manifold().startingPoint(random);
        assertThat(model.density().as(DifferentiableDensity.class).orElseThrow().score(point))
            .as(text)
            .hasSameSizeAs(point);
        accepted++;
      } catch (InvalidInputException e) {
        assertThat(e.mistakes())
            .as(text)
            .isNotEmpty()
            .allMatch(message -> message.startsWith("at line "));
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }
}
