package org.riemannstein.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Checks that a manifold's required methods describe one surface in ordinary Rᵐ. A run checks
 * loosely at two places, and the contract test strictly at more. A failed check throws an {@link
 * InvalidInputException} that names the method at fault.
 */
public final class Consistency {
  /** The checks that need a basis cost the cube of the ambient dimension. */
  private static final int MOST_AMBIENT = 32;

  /** What a run allows, so that a method that is itself found by iteration passes. */
  private static final double LOOSE = 1e-3;

  /** What the contract allows an identity, and a comparison with finite differences. */
  static final double EXACT = 1e-10;

  static final double DIFFERENCED = 1e-6;

  /** The step of the differences, relative to the surface's own length. */
  static final double STEP = 1e-5;

  final Manifold manifold;
  final boolean isStrict;
  final RandomGenerator random = new SplittableRandom(0);

  /** A wrong formula is wrong nearly everywhere, but may be right at a point of symmetry. */
  final List<double[]> points = new ArrayList<>();

  /** Picks the places to check at. */
  public Consistency(Manifold manifold, boolean isStrict) {
    this.manifold = manifold;
    this.isStrict = isStrict;
    for (int k = 0; k < (isStrict ? 30 : 2); k++) {
      double[] point = manifold.startingPoint(random);
      if (isStrict || Vectors.isFinite(point)) {
        points.add(point);
      }
    }
  }

  /** Returns what is wrong with any factor's required methods or abilities, and its cure. */
  public static Optional<String> fault(Manifold whole) {
    Set<Class<?>> seen = new HashSet<>();
    for (Factor leaf : Factor.leavesOf(whole)) {
      // The many circles of a torus are all alike.
      if (seen.add(leaf.manifold().getClass())
          && !leaf.manifold().has(Triangulated.class)
          && !leaf.manifold().has(ImplicitSurface.class)) {
        Consistency checks = new Consistency(leaf.manifold(), false);
        String message =
            "has a projection, curvature and metric that do not fit together: %s. A manifold takes"
                + " its metric from the ordinary distance round it; write a space with another"
                + " metric, such as Minkowski's, in a chart, as the guide to writing plugins shows";
        try {
          checks.projection();
          if (leaf.size() <= MOST_AMBIENT) {
            checks.curvature();
            message =
                "has an ability that contradicts its required methods: %s. Mend that ability or"
                    + " remove it; the testkit's ManifoldContract repeats this check";
            new AbilityChecks(checks).all();
          }
        } catch (InvalidInputException e) {
          return Optional.of(message.replace("%s", String.valueOf(e.getMessage())));
        }
      }
    }
    return Optional.empty();
  }

  /** Refuses a sampler's points if any of some evenly spaced ones is off the manifold. */
  public static void requireOn(Manifold manifold, Points points) {
    for (int i = 0; i < points.count(); i += 1 + points.count() / 64) {
      double[] point = points.point(i);
      if (point.length != manifold.ambientDimension()
          || !(gap(manifold.nearestPoint(point), point)
              <= DIFFERENCED * (1 + Vectors.norm(point)))) {
        throw new InvalidInputException(
            String.format(
                "the sampler's point %s, %s, does not lie on the manifold; a sampler must give"
                    + " ambient coordinates that nearestPoint leaves as they are",
                i + 1, Arrays.toString(point)));
      }
    }
  }

  /** Checks that Π² = Π, that Π is symmetric, and that its trace is d. */
  public void projection() {
    for (double[] point : points) {
      double[] u = direction();
      double[] v = direction();
      double[] tangent = manifold.project(point, v);
      double change = gap(manifold.project(point, tangent), tangent);
      require(change, EXACT, "projecting twice differs from projecting once");
      double skew = Vectors.dot(u, tangent) - Vectors.dot(manifold.project(point, u), v);
      require(skew, EXACT, "its projection is not at right angles to the surface");
      if (isStrict || point.length <= MOST_AMBIENT) {
        double rank = 0;
        for (int axis = 0; axis < point.length; axis++) {
          rank += manifold.project(point, Vectors.axis(point.length, axis))[axis];
        }
        require(
            (rank - manifold.dimension()) / (isStrict ? 1 : point.length),
            EXACT,
            "its projection keeps {} directions, but its dimension is {}",
            Math.round(rank),
            manifold.dimension());
      }
    }
  }

  /** Checks that H is the divergence of Π along the surface. */
  public void curvature() {
    for (double[] point : points) {
      double step = STEP * length(point);
      double[] found = new double[point.length];
      for (double[] direction : Tangents.basis(manifold, point)) {
        double[] ahead = Tangents.step(manifold, point, step, direction);
        double[] behind = Tangents.step(manifold, point, -step, direction);
        double[] chord = Vectors.times(0.5 / step, Vectors.plus(ahead, -1, behind));
        require(
            gap(isStrict ? direction : manifold.project(point, chord), chord),
            DIFFERENCED,
            "its nearest points do not lie along the tangents that its projection gives");
        double[] turn =
            Vectors.plus(
                manifold.project(ahead, direction), -1, manifold.project(behind, direction));
        found = Vectors.plus(found, 0.5 / step / Vectors.dot(chord, direction), turn);
      }
      double size = Vectors.norm(found) + 1 / (Vectors.norm(point) + Double.MIN_NORMAL);
      require(
          gap(found, manifold.meanCurvature(point)) / (isStrict ? size : 10 * size),
          DIFFERENCED,
          "its mean curvature is not that of the surface which its projection describes: H, against"
              + " finite differences");
    }
  }

  /** Checks an ambient gradient against central differences along the surface. */
  public void gradient(
      ToDoubleFunction<double[]> function, double[] point, double[] gradient, String what) {
    double error =
        gap(manifold.project(point, gradient), slope(function, point))
            / (1 + Vectors.norm(gradient));
    require(error, DIFFERENCED, "{} differs from finite differences at {}", what, point);
  }

  /** Checks that a point is its own nearest point. */
  public void onManifold(double[] point, String what) {
    double distance = gap(manifold.nearestPoint(point), point) / (1 + Vectors.norm(point));
    require(distance, EXACT, "{} does not lie on the manifold", what);
  }

  /** Returns a function's gradient along the surface, by central differences. */
  double[] slope(ToDoubleFunction<double[]> function, double[] point) {
    double step = STEP * Math.min(1, length(point));
    double[] slope = new double[point.length];
    for (double[] direction : Tangents.basis(manifold, point)) {
      double rise =
          function.applyAsDouble(Tangents.step(manifold, point, step, direction))
              - function.applyAsDouble(Tangents.step(manifold, point, -step, direction));
      slope = Vectors.plus(slope, rise / (2 * step), direction);
    }
    return slope;
  }

  /** Returns a length over which the surface bends by about a radian or less. */
  double length(double[] point) {
    return Math.min(
        Vectors.norm(point) + 1e-3,
        manifold.dimension() / Vectors.norm(manifold.meanCurvature(point)));
  }

  double[] direction() {
    return Vectors.unit(Vectors.gaussian(manifold.ambientDimension(), random));
  }

  /**
   * Each {} in the fault takes a detail, and only on failure, since printing numbers slows a start.
   */
  void require(double error, double tolerance, String fault, Object... details) {
    if (!(Math.abs(error) <= (isStrict ? tolerance : Math.max(tolerance, LOOSE)))) {
      String message = fault;
      for (Object detail : details) {
        String text =
            detail instanceof double[] point ? Arrays.toString(point) : String.valueOf(detail);
        message = message.replaceFirst("\\{}", Matcher.quoteReplacement(text));
      }
      throw new InvalidInputException(message);
    }
  }

  static double gap(double[] a, double[] b) {
    return Math.sqrt(Vectors.squaredDistance(a, b));
  }
}
