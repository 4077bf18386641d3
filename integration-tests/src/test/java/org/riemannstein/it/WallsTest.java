package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Result;

/** Densities whose formula cuts them off, as a flat prior between bounds does. */
class WallsTest {
  /**
   * The truths are closed forms: moments of a disc, of a paraboloid over it, of exponentials and of
   * a uniform log, and 1000 / atan(1000) − 1.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: euclidean, dimension: 2} | log(dot(x, x) < 1) | x1^2 | 0.25",
        "{type: euclidean, dimension: 2} | log(1 - dot(x, x)) | x1^2 | 0.16666666666666667",
        "{type: euclidean, dimension: 2} | log(x1 > 0) + log(x2 > 0) - x1 - 2 * x2 | x1 | 1",
        "positive | log(x > exp(-6)) + log(x < exp(6)) - log(x) | log(x)^2 | 12",
        "euclidean | log(abs(x) < 1000) - log(1 + x^2) | x^2 | 636.0253151434"
      })
  void aStatedBoundEndsTheMass(String manifold, String log, String integrand, double truth) {
    Result result = Jobs.job(manifold, log, integrand).set("points.count", "100").run();
    assertThat(result.warnings())
        .extracting(Warning::code)
        .doesNotContain("not-normalizable", "no-mean");
    Jobs.assertHolds(result.estimate("f"), truth, 1e-4 * truth);
  }

  /** Past its peak this density tends to 1, and its log is −∞ only because exp overflows. */
  @Test
  void anOverflowInACallersCodeIsNoBound() {
    Result result =
        RiemannStein.on(Spec.of("euclidean"))
            .density(x -> x[0] - Math.log(1 + Math.exp(x[0])) + 12 * Math.exp(-x[0] * x[0]))
            .integrand("f", "x")
            .run();
    assertThat(result.warnings()).extracting(Warning::code).contains("not-normalizable");
  }

  @Test
  void aVariableWithOnlyAFlatPriorHasTheWidthOfItsBounds() {
    Result result =
        Jobs.job(
                "{type: euclidean, dimension: 2}",
                "log(abs(x1 - x2) < 1) - 2 * log(1 + x1^2)",
                "x1")
            .set("points.count", "100")
            .run();
    assertThat(result.distinctPoints()).isEqualTo(100);
  }

  /**
   * The ridge is soon thinner than the nodes' spacing. The truths are the mean of a log-normal, and
   * the variance of Student's t with 3 degrees of freedom, divided by 3.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-(exp(x1) - x2)^2 / 2 - x1^2 / 2 | x2 | 1.6487212707001282 | 1e-6",
        "log(abs(x1 - x2) < 1) - 2 * log(1 + x1^2) | x1^2 | 1 | 0.02"
      })
  void aThinRidgeIsFollowedIntoItsTail(String log, String integrand, double truth, double widest) {
    Result result = Jobs.job("{type: euclidean, dimension: 2}", log, integrand).run();
    Jobs.assertHolds(result.estimate("f"), truth, widest);
  }
}
