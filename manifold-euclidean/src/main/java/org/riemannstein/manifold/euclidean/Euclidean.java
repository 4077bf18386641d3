package org.riemannstein.manifold.euclidean;

import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.FlatSpace;

/** Rᵈ, with coordinates x1 to xd. */
public final class Euclidean implements FlatSpace {
  private final int dimension;
  private final boolean standardized;

  private Euclidean(int dimension, boolean standardized) {
    this.dimension = dimension;
    this.standardized = standardized;
  }

  /** Returns Rᵈ for d ≥ 1. */
  public static Euclidean ofDimension(int dimension) {
    if (dimension < 1) {
      throw new InvalidInputException("a dimension must be at least 1, not " + dimension);
    }
    return new Euclidean(dimension, false);
  }

  /**
   * Returns the same space, with each axis measured by kernels in the points' mean absolute
   * deviation.
   */
  public Euclidean standardized() {
    return new Euclidean(dimension, true);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean isStandardized() {
    return standardized;
  }

  @Override
  public String toString() {
    return "euclidean(" + dimension + ")";
  }
}
