package org.riemannstein.api.estimator;

import org.riemannstein.api.manifold.Manifold;

/** What {@code estimator: auto} seeks an estimator for. The framework implements this. */
public interface EstimatorRequest {
  /** Returns the space. */
  Manifold manifold();

  /** Returns the number of distinct points. */
  int points();

  /** Returns the operator that suits the kernel. */
  Operator operator();

  /** Returns whether the job states the kernel, which may then be too narrow to approximate. */
  boolean isKernelStated();

  /** Returns whether the points are draws from the density, as far as their scores show. */
  default boolean areDraws() {
    return false;
  }

  /** Returns whether the integrand is flat on part of the points, as a step or a hinge is. */
  default boolean isRough() {
    return false;
  }

  /** Returns how many integrands are fitted together. */
  default int integrands() {
    return 1;
  }
}
