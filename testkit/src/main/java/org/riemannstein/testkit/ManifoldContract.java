package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.space.AbilityChecks;
import org.riemannstein.core.space.Consistency;

/** The tests of a {@link Manifold}, and of each ability that it says it has. */
public abstract class ManifoldContract {
  private static final int POINTS = 6;
  private static final int DRAWS = 4000;

  /** For subclasses. */
  protected ManifoldContract() {}

  /** Returns the manifold to test. */
  protected abstract Manifold manifold();

  /** Π is symmetric, Π² = Π, and its trace is d. */
  @Test
  public void projectsOrthogonallyWithTheRankOfItsDimension() {
    Probe.passes(checks()::projection);
  }

  /** The nearest point is on the manifold, and the way to it is normal to it. */
  @Test
  public void findsTheNearestPoint() {
    Manifold manifold = manifold();
    RandomGenerator random = Probe.random();
    for (double[] point : Probe.points(manifold, POINTS)) {
      Probe.assertOn(manifold, point, "a starting point");
      for (double reach : new double[] {0.02, 1}) {
        double[] off = Vectors.plus(point, reach, Vectors.gaussian(point.length, random));
        double[] nearest = manifold.nearestPoint(off);
        assertThat(Vectors.norm(manifold.project(nearest, Vectors.plus(off, -1, nearest))))
            .as("the tangent part of the way to the nearest point")
            .isLessThan(1e-9);
        assertThat(Vectors.squaredDistance(off, nearest))
            .as("the distance to the nearest point")
            .isLessThanOrEqualTo(Vectors.squaredDistance(off, point) + 1e-12);
      }
    }
  }

  /** H is the divergence of Π along the surface. */
  @Test
  public void meanCurvatureMatchesFiniteDifferences() {
    Probe.passes(checks()::curvature);
  }

  /**
   * τh averages to zero over uniform draws, or over Gaussian ones in flat space. Without either, H
   * must be the divergence of Π, from which that follows.
   */
  @Test
  public void theSteinOperatorHasMeanZero() {
    Manifold manifold = manifold();
    RandomGenerator random = Probe.random();
    Optional<UniformDraws> uniform = manifold.as(UniformDraws.class);
    if (uniform.isPresent()) {
      Probe.assertSteinIdentity(
          manifold,
          Probe.gaussian(0),
          Probe.collect(DRAWS, () -> uniform.get().drawUniform(random)));
    } else if (manifold.has(FlatSpace.class)) {
      Points draws =
          Probe.inside(manifold, DRAWS, () -> Vectors.gaussian(manifold.dimension(), random));
      Probe.assertSteinIdentity(manifold, Probe.gaussian(1), draws);
    }
    Probe.passes(abilities()::uniformDraws);
    Probe.passes(checks()::curvature);
  }

  /**
   * Coordinates lead back to their point, and carry gradients to it. So does a boundary's weight.
   */
  @Test
  public void coordinatesAndBoundaryAreConsistent() {
    Manifold manifold = manifold();
    Coordinates coordinates = manifold.coordinates();
    double[] linear = Vectors.gaussian(coordinates.names().size(), Probe.random());
    DifferentiableDensity density =
        DifferentiableDensity.inCoordinates(manifold, x -> Vectors.dot(linear, x), x -> linear);
    assertThat(coordinates.names()).doesNotHaveDuplicates();
    for (double[] point : Probe.points(manifold, POINTS)) {
      assertThat(coordinates.toPoint(coordinates.fromPoint(point)))
          .as("the point of a point's coordinates")
          .containsExactly(point, within(1e-10));
      Probe.assertGradient(
          manifold, density::logDensity, point, density.score(point), "the ambient score");
    }
    Probe.passes(abilities()::boundary);
  }

  /**
   * Distance is a metric that begins as the chord does, and a geodesic keeps its speed and can be
   * retraced.
   */
  @Test
  public void geodesicsAreConsistent() {
    Probe.passes(abilities()::geodesics);
  }

  /** The copies of a point are its images under a group of linear isometries of the manifold. */
  @Test
  public void aSymmetryIsAGroupOfLinearIsometries() {
    Probe.passes(abilities()::symmetry);
  }

  /** An angle is a metric in which all the copies of a point are one. */
  @Test
  public void anAngleIsAMetricThatRespectsTheSymmetry() {
    Manifold manifold = manifold();
    if (!manifold.has(Angular.class) && !manifold.has(Symmetry.class)) {
      return;
    }
    Angular metric = Angular.of(manifold);
    List<double[]> points = Probe.points(manifold, POINTS);
    for (int i = 2; i < points.size(); i++) {
      double[] x = points.get(i);
      double[] y = points.get(i - 1);
      double[] z = points.get(i - 2);
      for (double[] copy :
          manifold.as(Symmetry.class).map(own -> own.copies(x)).orElse(List.of(x))) {
        assertThat(metric.angle(copy, x)).as("the angle to a copy").isCloseTo(0, within(1e-7));
        assertThat(metric.angle(copy, y))
            .as("an angle")
            .isPositive()
            .isCloseTo(metric.angle(y, x), within(1e-7))
            .isLessThanOrEqualTo(metric.angle(x, z) + metric.angle(z, y) + 1e-7);
      }
    }
  }

  /** A cube map turns uniform draws into uniform draws. */
  @Test
  public void aCubeMapKeepsMeasure() {
    Manifold manifold = manifold();
    RandomGenerator random = Probe.random();
    CubeMap map = manifold.as(CubeMap.class).orElse(null);
    if (map != null) {
      Points points =
          Probe.collect(DRAWS, () -> map.fromCube(random.doubles(map.cubeDimension()).toArray()));
      Probe.assertSteinIdentity(manifold, Probe.gaussian(0), points);
    }
    Probe.passes(abilities()::cubeMap);
  }

  /** A chart names each point once, and gives the area factor of its own map. */
  @Test
  public void aChartGivesTheVolumeOfItsMap() {
    Probe.passes(abilities()::chart);
  }

  /** A stated volume is the measured one. Past three dimensions that needs a cube map. */
  @Test
  public void aKnownVolumeIsTheMeasuredOne() {
    Probe.passes(abilities()::volume);
  }

  private Consistency checks() {
    return new Consistency(manifold(), true);
  }

  private AbilityChecks abilities() {
    return new AbilityChecks(checks());
  }

  /**
   * The same tests, of a manifold that is given to the constructor, as a parameterized class's is.
   */
  public abstract static class Given extends ManifoldContract {
    private final Manifold manifold;

    /** Takes the manifold to test. */
    protected Given(Manifold manifold) {
      this.manifold = manifold;
    }

    @Override
    protected final Manifold manifold() {
      return manifold;
    }
  }
}
