package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Study;
import org.riemannstein.manifold.euclidean.Interval;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.manifold.torus.Torus;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.FillDistance;

class StudyTest {
  private static double fill(Manifold manifold, double[]... coordinates) {
    return FillDistance.of(
            manifold,
            Points.generate(
                Points.Origin.DESIGN,
                coordinates.length,
                i -> manifold.coordinates().toPoint(coordinates[i])),
            SharedWorkers.alone())
        .orElseThrow();
  }

  @Test
  void theFillDistanceMatchesCasesWhereItIsKnown() {
    double[][] octahedron = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    assertThat(fill(Sphere.ofDimension(2), octahedron))
        .isCloseTo(Math.acos(1 / Math.sqrt(3)), withinPercentage(0.5));
    double[][] grid =
        IntStream.range(0, 100)
            .mapToObj(i -> new double[] {i % 10 * Math.PI / 5, Math.floorDiv(i, 10) * Math.PI / 5})
            .toArray(double[][]::new);
    assertThat(fill(Torus.ofDimension(2), grid))
        .isCloseTo(Math.sqrt(2) * Math.PI / 10, withinPercentage(0.5));
    assertThat(fill(Interval.between(0, 1), new double[] {0.1}, new double[] {0.3}))
        .isCloseTo(0.7, withinPercentage(0.5));
  }

  /** The rate on even points is n^(−s/d), with s = α − 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sphere | fibonacci | {type: brauchart, smoothness: 3.5} | -0.75",
        "{type: sphere, dimension: 1} | lattice | {type: matern, smoothness: 2.5} | -1"
      })
  void measuresTheTheoreticalRate(String manifold, String points, String kernel, double rate) {
    Study.Curve curve =
        Jobs.of(
                "manifold",
                manifold,
                "density",
                "{type: expression, log: x1}",
                "points",
                points,
                "study",
                "{counts: [50, 100, 200], kernels: [" + kernel + "]}")
            .study()
            .curves()
            .get(0);
    assertThat(curve.theory()).hasValue(rate);
    assertThat(curve.slope()).isCloseTo(rate, within(0.1));
  }

  @Test
  void reportsErrorsAndStandardErrorsOverRepeats() {
    JsonNode rows =
        Jobs.json(
                Jobs.simple()
                    .set("points", "metropolis")
                    .set(
                        "study",
                        "{counts: [40, 250], repeats: 3, truth: {z: " + Jobs.langevin(1) + "}}")
                    .study()
                    .toJson())
            .at("/curves/0/rows");
    assertThat(rows.at("/1/errors/z").asDouble())
        .isPositive()
        .isLessThan(rows.at("/0/errors/z").asDouble() / 10);
    assertThat(rows.at("/1/standardError").asDouble())
        .isPositive()
        .isLessThan(rows.at("/1/ksd").asDouble());
  }

  @Test
  void refusesAStudyThatCannotWork() {
    assertThatThrownBy(
            Jobs.simple().set("study", "{kernels: [{type: wendland, order: 1}], truth: {zz: 1}}")
                ::study)
        .hasMessageContainingAll("too rough", "did you mean 'z'");
    assertThatThrownBy(Jobs.simple()::study).hasMessageContaining("has no 'study'");
  }
}
