package org.riemannstein.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.FillDistance;

class TangentsTest {
  private static final UnitSphere SPHERE = new Globe(2);
  private static final double[] POINT = {0.6, 0, 0.8};

  private record Globe(int dimension) implements UnitSphere, UniformDraws {
    @Override
    public double[] drawUniform(RandomGenerator random) {
      return Vectors.unit(Vectors.gaussian(3, random));
    }
  }

  @Test
  void theBasisIsOrthonormalAndTangent() {
    double[][] basis = Tangents.basis(SPHERE, POINT);
    assertThat(Vectors.dot(basis[0], basis[1])).isCloseTo(0, within(1e-15));
    for (double[] tangent : basis) {
      assertThat(Vectors.norm(tangent)).isCloseTo(1, within(1e-15));
      assertThat(Vectors.dot(tangent, POINT)).isCloseTo(0, within(1e-15));
    }
  }

  @Test
  void theProjectedAreaOnASphereIsTheCosineOfTheTilt() {
    assertThat(Tangents.projectedArea(SPHERE, POINT, new double[][] {{1, 0, 0}, {0, 1, 0}}))
        .isCloseTo(0.8, within(1e-14));
  }

  /** The tangent gradient of 5z is 5 (e₃ − z x). */
  @Test
  void aNumericalScoreMatchesTheClosedForm() {
    assertThat(new NumericalScore(SPHERE, x -> 5 * x[2]).score(POINT))
        .containsExactly(new double[] {-2.4, 0, 1.8}, within(1e-10));
  }

  /** The equator is a chord of √2 from either pole. */
  @Test
  void theFillDistanceOfTwoPolesReachesTheEquator() {
    Points poles = Points.generate(Points.Origin.DESIGN, 2, i -> new double[] {0, 0, 1 - 2 * i});
    assertThat(FillDistance.of(SPHERE, poles, SharedWorkers.alone()).orElseThrow())
        .isCloseTo(Math.sqrt(2), within(1e-3));
  }
}
