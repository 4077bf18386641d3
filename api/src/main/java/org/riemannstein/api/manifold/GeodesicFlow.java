package org.riemannstein.api.manifold;

/** A manifold that can follow its geodesics exactly. Chains on others use constrained steps. */
public interface GeodesicFlow {
  /** Returns the state after unit time, from a point with a tangent velocity. */
  State flow(double[] point, double[] velocity);

  /**
   * A place on a geodesic. The arrays belong to the receiver.
   *
   * @param point where it is
   * @param velocity its tangent there
   */
  record State(double[] point, double[] velocity) {}
}
