package org.riemannstein.core.estimator;

/**
 * An estimator that regresses on {@link Features}, and so can be spread over partitions of the
 * points.
 */
public interface Landmarked {
  /** Returns the most landmarks to use. */
  int rank();
}
