package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.geometry.Tangents;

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
    Manifold manifold = manifold();
    for (double[] point : Probe.points(manifold, POINTS)) {
      RealMatrix projector = MatrixUtils.createRealMatrix(Tangents.projector(manifold, point));
      assertThat(projector.subtract(projector.transpose()).getNorm())
          .as("the asymmetry of Π")
          .isLessThan(1e-10);
      assertThat(projector.multiply(projector).subtract(projector).getNorm())
          .as("Π² − Π")
          .isLessThan(1e-10);
      assertThat(projector.getTrace())
          .as("the rank of Π")
          .isCloseTo(manifold.dimension(), within(1e-10));
    }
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

  /** H is the sum of the accelerations along d orthonormal tangents. */
  @Test
  public void meanCurvatureMatchesFiniteDifferences() {
    Manifold manifold = manifold();
    double step = 1e-3;
    for (double[] point : Probe.points(manifold, POINTS)) {
      double[] sum = new double[point.length];
      for (double[] direction : Tangents.basis(manifold, point)) {
        double[] ends =
            Vectors.plus(
                Tangents.step(manifold, point, step, direction),
                1,
                Tangents.step(manifold, point, -step, direction));
        sum = Vectors.plus(sum, 1 / (step * step), Vectors.plus(ends, -2, point));
      }
      assertThat(manifold.meanCurvature(point))
          .as("H, against finite differences")
          .containsExactly(sum, within(1e-4 * (1 + Vectors.norm(sum))));
    }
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
      Probe.assertSteinIdentity(
          manifold,
          Probe.gaussian(1),
          Probe.collect(
              DRAWS,
              () ->
                  Stream.generate(() -> Vectors.gaussian(manifold.dimension(), random))
                      .filter(manifold::contains)
                      .findFirst()
                      .orElseThrow()));
    }
    double[] vector = Vectors.gaussian(manifold.ambientDimension(), random);
    for (double[] point : Probe.points(manifold, POINTS)) {
      double divergence =
          Arrays.stream(Tangents.basis(manifold, point))
              .mapToDouble(
                  direction ->
                      Probe.slope(
                          manifold,
                          place -> Vectors.dot(direction, manifold.project(place, vector)),
                          point,
                          direction))
              .sum();
      assertThat(Vectors.dot(manifold.meanCurvature(point), vector))
          .as("H, against the divergence of Π")
          .isCloseTo(divergence, within(1e-6 * (1 + Math.abs(divergence))));
    }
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
      manifold
          .as(Boundary.class)
          .ifPresent(
              rim ->
                  Probe.assertGradient(
                      manifold,
                      rim::weight,
                      point,
                      rim.weightGradient(point),
                      "the boundary weight's gradient"));
    }
  }

  /**
   * Distance is a metric that begins as the chord does, and a geodesic keeps its speed and can be
   * retraced.
   */
  @Test
  public void geodesicsAreConsistent() {
    Manifold manifold = manifold();
    List<double[]> points = Probe.points(manifold, 5 * POINTS);
    for (int i = 2; i < points.size(); i++) {
      double[] x = points.get(i);
      double[] y = points.get(i - 1);
      double[] z = points.get(i - 2);
      double[] velocity = Vectors.unit(manifold.project(x, Vectors.plus(y, -1, z)));
      manifold
          .as(GeodesicDistance.class)
          .ifPresent(
              metric -> {
                assertThat(metric.distance(x, Tangents.step(manifold, x, Probe.STEP, velocity)))
                    .as("a short distance")
                    .isCloseTo(Probe.STEP, withinPercentage(0.01));
                assertThat(metric.distance(x, y))
                    .as("a distance")
                    .isCloseTo(metric.distance(y, x), within(1e-7))
                    .isBetween(
                        Math.sqrt(Vectors.squaredDistance(x, y)) - 1e-7,
                        metric.distance(x, z) + metric.distance(z, y) + 1e-7);
              });
      manifold
          .as(GeodesicFlow.class)
          .ifPresent(
              flow -> {
                GeodesicFlow.State end = flow.flow(x, velocity);
                assertThat(Vectors.norm(manifold.project(end.point(), end.velocity())))
                    .as("the speed along a geodesic")
                    .isCloseTo(1, within(1e-9));
                assertThat(flow.flow(end.point(), Vectors.times(-1, end.velocity())).point())
                    .as("a geodesic retraced")
                    .containsExactly(x, within(1e-9));
              });
    }
  }

  /** The copies of a point are its images under a group of linear isometries of the manifold. */
  @Test
  public void aSymmetryIsAGroupOfLinearIsometries() {
    Manifold manifold = manifold();
    List<double[]> points = Probe.points(manifold, POINTS);
    manifold
        .as(Symmetry.class)
        .ifPresent(
            symmetry -> {
              for (int i = 1; i < points.size(); i++) {
                assertGroup(manifold, symmetry, points.get(i), points.get(i - 1));
              }
            });
  }

  private static void assertGroup(Manifold manifold, Symmetry symmetry, double[] x, double[] y) {
    List<double[]> copies = symmetry.copies(x);
    List<double[]> others = symmetry.copies(y);
    List<double[]> sums = symmetry.copies(Vectors.plus(x, 2, y));
    assertThat(copies.get(0)).as("the first copy").containsExactly(x, within(1e-12));
    for (int k = 0; k < copies.size(); k++) {
      double[] copy = copies.get(k);
      Probe.assertOn(manifold, copy, "a copy");
      assertThat(sums.get(k))
          .as("the copy of a sum")
          .containsExactly(Vectors.plus(copy, 2, others.get(k)), within(1e-10));
      assertThat(Vectors.squaredDistance(copy, others.get(k)))
          .as("the chord between two points' copies")
          .isCloseTo(Vectors.squaredDistance(x, y), within(1e-10));
      for (double[] second : symmetry.copies(copy)) {
        assertThat(copies)
            .as("the copies that equal a copy's copy")
            .filteredOn(known -> Vectors.squaredDistance(known, second) < 1e-20)
            .hasSize(1);
      }
    }
    assertThat(symmetry.nearestCopy(x, y))
        .as("the nearest copy")
        .containsExactly(
            Collections.min(
                copies, Comparator.comparingDouble(copy -> Vectors.squaredDistance(copy, y))),
            within(1e-10));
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
    manifold
        .as(CubeMap.class)
        .ifPresent(
            map -> {
              Points points =
                  Probe.collect(
                      DRAWS, () -> map.fromCube(random.doubles(map.cubeDimension()).toArray()));
              Probe.assertOn(manifold, points.point(0), "the image of a place in the cube");
              Probe.assertSteinIdentity(manifold, Probe.gaussian(0), points);
            });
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
