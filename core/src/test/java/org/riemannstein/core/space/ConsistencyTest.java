package org.riemannstein.core.space;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;

class ConsistencyTest {
  /** The surface z² − x² − y² = 1, with the projection and curvature of Minkowski's metric. */
  private static class Hyperboloid implements Manifold {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public int ambientDimension() {
      return 3;
    }

    @Override
    public double[] project(double[] x, double[] v) {
      return Vectors.plus(v, x[0] * v[0] + x[1] * v[1] - x[2] * v[2], x);
    }

    @Override
    public double[] meanCurvature(double[] x) {
      return Vectors.times(2, x);
    }

    @Override
    public double[] nearestPoint(double[] x) {
      return new double[] {x[0], x[1], Math.sqrt(1 + x[0] * x[0] + x[1] * x[1])};
    }
  }

  private record Ball(int dimension, double bend) implements UnitSphere {
    @Override
    public double[] meanCurvature(double[] point) {
      return Vectors.times(bend, point);
    }
  }

  @Test
  void refusesMinkowskisMetric() {
    assertThat(Consistency.fault(new Hyperboloid()).orElseThrow())
        .contains("not at right angles", "chart");
  }

  @Test
  void refusesMinkowskisCurvatureWithAnOrdinaryProjection() {
    Manifold mixed =
        new Hyperboloid() {
          @Override
          public double[] project(double[] x, double[] v) {
            double[] normal = Vectors.unit(new double[] {x[0], x[1], -x[2]});
            return Vectors.plus(v, -Vectors.dot(normal, v), normal);
          }
        };
    assertThat(Consistency.fault(mixed).orElseThrow()).contains("mean curvature");
  }

  /** On the unit sphere H = −d x. */
  @Test
  void acceptsASphereOnlyWithItsOwnCurvature() {
    assertThat(Consistency.fault(new Ball(3, -3))).isEmpty();
    assertThat(Consistency.fault(new Ball(3, -1))).isPresent();
  }
}
