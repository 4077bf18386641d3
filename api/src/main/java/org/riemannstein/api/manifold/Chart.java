package org.riemannstein.api.manifold;

/**
 * Coordinates on a box that name almost every point of a manifold once. Each runs from minus to
 * plus its {@link #halfLength}. Implementations are immutable, and are called from many threads.
 */
public interface Chart {
  /** Returns half the length of the box along an axis, which may be ∞. */
  double halfLength(int axis);

  /**
   * Writes the ambient point of some coordinates, and returns the manifold's volume in a unit of
   * the box there; 0 if there is no such point.
   */
  double place(double[] coordinates, double[] point);

  /**
   * Writes the coordinates of an ambient point, and returns that same volume; 0 if the chart does
   * not reach it.
   */
  double locate(double[] point, double[] coordinates);
}
