package org.riemannstein.api.manifold;

import org.riemannstein.api.compute.Vectors;

/**
 * Rᵈ itself, or a part of it with a {@link Boundary}: Π = I and H = 0. Each axis may have a scale
 * of its own, and a pair of points costs O(m).
 */
public interface FlatSpace extends Manifold, GeodesicDistance, GeodesicFlow {
  /** Returns whether kernels measure each axis in the points' mean absolute deviation. */
  default boolean isStandardized() {
    return false;
  }

  @Override
  default int ambientDimension() {
    return dimension();
  }

  @Override
  default double[] project(double[] point, double[] vector) {
    return vector.clone();
  }

  @Override
  default double[] meanCurvature(double[] point) {
    return new double[point.length];
  }

  @Override
  default double[] nearestPoint(double[] ambient) {
    return ambient.clone();
  }

  @Override
  default double distance(double[] x, double[] y) {
    return Math.sqrt(Vectors.squaredDistance(x, y));
  }

  @Override
  default State flow(double[] point, double[] velocity) {
    return new State(Vectors.plus(point, 1, velocity), velocity.clone());
  }
}
