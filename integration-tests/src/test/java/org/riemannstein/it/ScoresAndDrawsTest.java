package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Result;

/**
 * Draws and scores that do not fit each other. The truths are the moments of a standard normal, or
 * of its exponential.
 */
class ScoresAndDrawsTest {
  private static final String MOMENTS = "{mean: x1, square: x1^2, wave: cos(x2)}";
  private static final double[][] GOOD = Draws.normal(500, 3, 0, 1);

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 30})
  void goodDrawsAreQuiet(int dimension) {
    Result result =
        Draws.standard(Draws.normal(400, dimension, 0, 1)).set("integrands", MOMENTS).run();
    assertThat(result.warnings()).isEmpty();
    Draws.assertCovers(result.estimate("mean"), 0);
    Draws.assertCovers(result.estimate("square"), 1);
  }

  @Test
  void coversASmoothIntegrandThatPolynomialsAlmostFit() {
    assertCoversMoments(
        Draws.standard(Draws.normal(400, 8, 0, 1)).set("integrands", MOMENTS).run());
  }

  @Test
  void aWrongSignIsNamedAndThePlainAverageReported() {
    Result result =
        Draws.job(GOOD, x -> new double[] {-x[0], x[1], -x[2]}).set("integrands", MOMENTS).run();
    assertThat(message(result, "gradient-mismatch")).contains("column 2 (x2)", "wrong sign");
    assertThat(result.estimate("wave").method()).isEqualTo("average");
    assertThat(result.estimate("wave").value())
        .isCloseTo(
            Arrays.stream(GOOD).mapToDouble(x -> Math.cos(x[1])).average().orElseThrow(),
            within(1e-12));
    assertCoversMoments(result);
  }

  @Test
  void aScoreForTheLogOfAParameterIsNamed() {
    Result result =
        Draws.job(
                Draws.map(GOOD, z -> new double[] {z[0], z[1], Math.exp(z[2])}),
                x -> new double[] {-x[0], -x[1], -Math.log(x[2])})
            .integrand("f", "x3")
            .run();
    assertThat(message(result, "gradient-mismatch"))
        .contains("column 3 (x3)", "log of the parameter");
    Draws.assertCovers(result.estimate("f"), Math.exp(0.5));
  }

  @Test
  void swappedColumnsAreNamed() {
    Result result =
        Draws.job(GOOD, x -> new double[] {-x[2], -x[1], -x[0]}).set("integrands", MOMENTS).run();
    assertThat(message(result, "gradient-mismatch")).contains("1 (x1), 3 (x3)", "another order");
    assertCoversMoments(result);
  }

  /** The draws are too narrow and off centre, as a variational fit's are. */
  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "8, false", "8, true"})
  void meanFieldDrawsAreCorrected(int dimension, boolean hasDensity) {
    RiemannStein job =
        Draws.standard(Draws.normal(400, dimension, 0.3, 0.6)).set("integrands", MOMENTS);
    Result result =
        (hasDensity ? job.density(x -> -Vectors.dot(x, x) / 2, x -> Vectors.times(-1, x)) : job)
            .run();
    assertCoversMoments(result);
    assertThat(result.estimate("mean").value()).isCloseTo(0, within(0.03));
    assertThat(result.estimate("square").value()).isCloseTo(1, within(0.05));
    assertThat(result.warnings()).extracting(Warning::code).isSubsetOf("poor-draws");
    if (!hasDensity) {
      assertThat(message(result, "poor-draws"))
          .contains("draws are poor", "scores are of another density");
    }
  }

  @Test
  void aStuckChainHasNoMargin() {
    Result result = Draws.standard(Draws.normal(300, 3, 1, 0.005)).integrand("f", "cos(x1)").run();
    assertThat(message(result, "chain-not-mixed")).contains("stuck");
    assertThat(result.warnings()).extracting(Warning::code).doesNotContain("gradient-mismatch");
    assertThat(result.estimate("f").margin()).isInfinite();
  }

  private static void assertCoversMoments(Result result) {
    Draws.assertCovers(result.estimate("mean"), 0);
    Draws.assertCovers(result.estimate("square"), 1);
    Draws.assertCovers(result.estimate("wave"), Math.exp(-0.5));
  }

  private static String message(Result result, String code) {
    assertThat(result.warnings()).extracting(Warning::code).contains(code);
    return result.warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .map(Warning::message)
        .collect(Collectors.joining(" "));
  }
}
