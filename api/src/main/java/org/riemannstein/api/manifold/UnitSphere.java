package org.riemannstein.api.manifold;

import org.riemannstein.api.compute.Vectors;

/**
 * The unit sphere Sᵈ in Rᵈ⁺¹, or a part of it with a {@link Boundary}. On it a pair of points costs
 * O(m), not O(m²).
 */
public interface UnitSphere extends Manifold {
  @Override
  default int ambientDimension() {
    return dimension() + 1;
  }

  @Override
  default double[] project(double[] point, double[] vector) {
    return Vectors.plus(vector, -Vectors.dot(point, vector), point);
  }

  @Override
  default double[] meanCurvature(double[] point) {
    return Vectors.times(-dimension(), point);
  }

  @Override
  default double[] nearestPoint(double[] ambient) {
    return Vectors.unit(ambient);
  }

  /** Returns the angle between two unit vectors, accurate near 0 and π. */
  static double angle(double[] x, double[] y) {
    return 2
        * Math.atan2(Vectors.norm(Vectors.plus(x, -1, y)), Vectors.norm(Vectors.plus(x, 1, y)));
  }

  /** Follows a great circle for unit time. */
  static GeodesicFlow.State greatCircle(double[] point, double[] velocity) {
    double speed = Vectors.norm(velocity);
    double cos = Math.cos(speed);
    double sinc = speed == 0 ? 1 : Math.sin(speed) / speed;
    return new GeodesicFlow.State(
        Vectors.unit(Vectors.plus(Vectors.times(cos, point), sinc, velocity)),
        Vectors.plus(Vectors.times(cos, velocity), -speed * speed * sinc, point));
  }
}
