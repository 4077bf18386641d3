package org.riemannstein.api.manifold;

import java.util.random.RandomGenerator;
import org.riemannstein.api.Capable;
import org.riemannstein.api.compute.Vectors;

/**
 * A smooth manifold M of dimension d inside Rᵐ, with the metric that it inherits. A point is its m
 * ambient coordinates. The Stein operator needs only the tangent projection Π and the vector H.
 *
 * <p>Implementations are immutable. Methods leave their arguments as they are.
 */
public interface Manifold extends Capable {
  /** Returns d. */
  int dimension();

  /** Returns m. */
  int ambientDimension();

  /** Returns Π(x) v, the part of any v in Rᵐ that is tangent to M at x. */
  double[] project(double[] point, double[] vector);

  /** Returns H(x), the Laplace–Beltrami operator of each ambient coordinate: −d x on a sphere. */
  double[] meanCurvature(double[] point);

  /** Returns the point of M nearest to any finite place in Rᵐ, ignoring a {@link Boundary}. */
  double[] nearestPoint(double[] ambient);

  /** Returns the numbers by which users know a point: by default the ambient x1, x2, …. */
  default Coordinates coordinates() {
    return Coordinates.numbered("x", ambientDimension());
  }

  /** Returns whether M is compact: by default, whether it has {@link UniformDraws}. */
  default boolean isCompact() {
    return has(UniformDraws.class);
  }

  /** Returns whether a point lies on the inner side of the {@link Boundary}, or on it. */
  default boolean contains(double[] point) {
    return as(Boundary.class).map(boundary -> boundary.weight(point) >= 0).orElse(true);
  }

  /** Returns a random point from which a search or a chain may start. */
  default double[] startingPoint(RandomGenerator random) {
    return as(UniformDraws.class)
        .map(draws -> draws.drawUniform(random))
        .orElseGet(() -> nearestPoint(Vectors.gaussian(ambientDimension(), random)));
  }
}
