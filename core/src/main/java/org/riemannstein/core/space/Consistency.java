package org.riemannstein.core.space;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Checks that a manifold's projection, nearest point and mean curvature describe one surface in
 * ordinary Rᵐ.
 */
public final class Consistency {
  /** A wrong formula is wrong nearly everywhere, but may be right at a point of symmetry. */
  private static final int PLACES = 2;

  /** The checks that need a basis cost the cube of the ambient dimension. */
  private static final int MOST_AMBIENT = 32;

  /** Loose, so that a projection that is itself found by iteration or differences passes. */
  private static final double TOLERANCE = 1e-3;

  /** The step of the differences, relative to the point's size. */
  private static final double STEP = 1e-5;

  private Consistency() {}

  /** Returns what is wrong and its cure, if anything is. */
  public static Optional<String> fault(Manifold whole) {
    RandomGenerator random = new SplittableRandom(0);
    Set<Class<?>> seen = new HashSet<>();
    for (Factor leaf : Factor.leavesOf(whole)) {
      Manifold manifold = leaf.manifold();
      // The many circles of a torus are all alike.
      boolean isNew = seen.add(manifold.getClass());
      for (int k = 0; isNew && k < PLACES; k++) {
        double[] point = manifold.startingPoint(random);
        Optional<String> fault =
            Vectors.isFinite(point) ? faultAt(manifold, point, random) : Optional.empty();
        if (fault.isPresent()) {
          return Optional.of(
              "has a projection, curvature and metric that do not fit together: "
                  + fault.get()
                  + ". A manifold takes its metric from the ordinary distance round it; write a"
                  + " space with another metric, such as Minkowski's, in a chart, as the guide to"
                  + " writing plugins shows");
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> faultAt(
      Manifold manifold, double[] point, RandomGenerator random) {
    double[] u = Vectors.gaussian(point.length, random);
    double[] v = Vectors.gaussian(point.length, random);
    double[] tangent = manifold.project(point, v);
    if (differ(manifold.project(point, tangent), tangent, Vectors.norm(v))) {
      return Optional.of("projecting twice differs from projecting once");
    }
    if (!(Math.abs(Vectors.dot(u, tangent) - Vectors.dot(manifold.project(point, u), v))
        <= TOLERANCE * Vectors.norm(u) * Vectors.norm(v))) {
      return Optional.of("its projection is not at right angles to the surface");
    }
    return point.length <= MOST_AMBIENT ? faultOfCurvature(manifold, point) : Optional.empty();
  }

  /** H is the divergence of Π along the surface. */
  private static Optional<String> faultOfCurvature(Manifold manifold, double[] point) {
    double[][] projector = Tangents.projector(manifold, point);
    long rank =
        Math.round(IntStream.range(0, point.length).mapToDouble(i -> projector[i][i]).sum());
    if (rank != manifold.dimension()) {
      return Optional.of(
          "its projection keeps "
              + rank
              + " directions, but its dimension is "
              + manifold.dimension());
    }
    double[] stated = manifold.meanCurvature(point);
    double size = Vectors.norm(point) + Double.MIN_NORMAL;
    double step = STEP * Math.min(size, 1 / Vectors.norm(stated));
    double[] found = new double[point.length];
    for (double[] direction : Tangents.basis(manifold, point)) {
      double[] ahead = Tangents.step(manifold, point, step, direction);
      double[] behind = Tangents.step(manifold, point, -step, direction);
      double[] chord = Vectors.times(0.5 / step, Vectors.plus(ahead, -1, behind));
      if (differ(manifold.project(point, chord), chord, 1)) {
        return Optional.of(
            "its nearest points do not lie along the tangents that its projection gives");
      }
      found =
          Vectors.plus(
              found,
              0.5 / step / Vectors.dot(chord, direction),
              Vectors.plus(
                  manifold.project(ahead, direction), -1, manifold.project(behind, direction)));
    }
    return differ(found, stated, 10 * (Vectors.norm(found) + 1 / size))
        ? Optional.of(
            "its mean curvature is not that of the surface which its projection describes")
        : Optional.empty();
  }

  private static boolean differ(double[] a, double[] b, double size) {
    return Math.sqrt(Vectors.squaredDistance(a, b)) > TOLERANCE * size;
  }
}
