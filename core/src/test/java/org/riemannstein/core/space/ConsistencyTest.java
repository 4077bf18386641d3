package org.riemannstein.core.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;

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

  /** The unit circle with every ability, of which the one that is named is wrong. */
  private record Ring(String fault)
      implements UnitSphere,
          UniformDraws,
          CubeMap,
          KnownVolume,
          GeodesicFlow,
          GeodesicDistance,
          Symmetry,
          Boundary {
    private double when(String ability, double wrong, double right) {
      return fault.equals(ability) ? wrong : right;
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double[] drawUniform(RandomGenerator random) {
      double[] stretch = {when("UniformDraws", 2, 1), 1};
      return Vectors.unit(Vectors.times(stretch, Vectors.gaussian(2, random)));
    }

    @Override
    public int cubeDimension() {
      return 1;
    }

    @Override
    public double[] fromCube(double[] place) {
      double angle = 2 * Math.PI * Math.pow(place[0], when("CubeMap", 1.2, 1));
      return new double[] {Math.cos(angle), Math.sin(angle)};
    }

    @Override
    public double logVolume() {
      return Math.log(when("KnownVolume", 1, 2) * Math.PI);
    }

    @Override
    public State flow(double[] point, double[] velocity) {
      double[] end = Vectors.unit(Vectors.plus(point, 1, velocity));
      return fault.equals("GeodesicFlow")
          ? new State(end, project(end, velocity))
          : UnitSphere.greatCircle(point, velocity);
    }

    @Override
    public double distance(double[] x, double[] y) {
      return when("GeodesicDistance", Consistency.gap(x, y), UnitSphere.angle(x, y));
    }

    @Override
    public List<double[]> copies(double[] x) {
      return List.of(
          x, fault.equals("Symmetry") ? new double[] {-x[1], x[0]} : Vectors.times(-1, x));
    }

    @Override
    public double weight(double[] x) {
      return 100 + x[0];
    }

    @Override
    public double[] weightGradient(double[] x) {
      return new double[] {when("Boundary", -1, 1), 0};
    }
  }

  @Test
  void acceptsRightAbilities() {
    assertThat(Consistency.fault(new Ring("none"))).isEmpty();
    assertThatCode(new AbilityChecks(new Consistency(new Ring("none"), true))::all)
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UniformDraws",
        "CubeMap",
        "KnownVolume",
        "GeodesicFlow",
        "GeodesicDistance",
        "Symmetry",
        "Boundary"
      })
  void namesTheAbilityThatIsWrong(String ability) {
    assertThat(Consistency.fault(new Ring(ability)).orElseThrow()).contains(ability);
  }

  @Test
  void namesAPointOffTheManifold() {
    Manifold circle = new Ball(1, -1);
    Consistency.requireOn(
        circle, Points.generate(Points.Origin.DESIGN, 3, i -> new double[] {0, 1}));
    Points stray = Points.generate(Points.Origin.DESIGN, 3, i -> new double[] {0.1 * i, 1});
    assertThatThrownBy(() -> Consistency.requireOn(circle, stray))
        .hasMessageContaining("point 2, [0.1, 1.0], does not lie on the manifold");
  }
}
