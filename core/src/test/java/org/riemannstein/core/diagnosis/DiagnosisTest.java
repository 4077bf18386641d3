package org.riemannstein.core.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;

class DiagnosisTest {
  private static final FlatSpace PLANE = () -> 2;
  private static final Survey ORIGIN =
      new Survey(List.of(new Peak(new double[2], 0, new double[][] {{1, 0}, {0, 1}})), true, true);

  /** Draws from a normal density of this standard deviation. The standard one has the score −x. */
  private static Points draws(double deviation) {
    RandomGenerator random = new SplittableRandom(1);
    return Points.generate(
        Points.Origin.SUPPLIED, 1000, i -> Vectors.times(deviation, Vectors.gaussian(2, random)));
  }

  private static Diagnosis ofScores(Points points, double factor) {
    return new Diagnosis(
        Sample.of(
            PLANE,
            null,
            points.withScores(i -> Vectors.times(factor, points.point(i))),
            true,
            SharedWorkers.alone()),
        () -> Survey.NONE,
        true);
  }

  private static Diagnosis ofDensity(ToDoubleFunction<double[]> log, double factor) {
    DifferentiableDensity density =
        DifferentiableDensity.inCoordinates(PLANE, log, x -> Vectors.times(factor, x));
    return new Diagnosis(
        Sample.of(PLANE, density, draws(1), true, SharedWorkers.alone()), () -> ORIGIN, true);
  }

  @Test
  void rightScoresPass() {
    assertThat(ofScores(draws(1), -1).warnings()).isEmpty();
    assertThat(ofDensity(x -> -Vectors.dot(x, x) / 2, -1).soundSurvey()).hasValue(ORIGIN);
  }

  @Test
  void theGradientOfAnEnergyIsNamed() {
    assertThat(ofScores(draws(1), 1).warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("wrong sign");
  }

  @Test
  void drawsThatAreTooNarrowAreNoTrueDraws() {
    Diagnosis narrow = ofScores(draws(0.5), -1);
    assertThat(narrow.warnings()).extracting(Warning::code).containsExactly("poor-draws");
    assertThat(narrow.areTrueDraws()).isFalse();
  }

  @Test
  void aWrongGradientAndAJumpAreToldApart() {
    assertThat(ofDensity(x -> -Vectors.dot(x, x) / 2, -1.1).fault().map(Warning::code))
        .hasValue("gradient-mismatch");
    assertThat(
            ofDensity(x -> -Vectors.dot(x, x) / 2 + (x[0] > 0 ? 1 : 0), -1)
                .fault()
                .map(Warning::code))
        .hasValue("density-jumps");
  }
}
