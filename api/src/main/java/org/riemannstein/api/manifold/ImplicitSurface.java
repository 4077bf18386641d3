package org.riemannstein.api.manifold;

import java.util.Optional;

/**
 * A manifold that equations define. It has no chart of the whole, but Newton's method gives one
 * round any point.
 */
public interface ImplicitSurface {
  /**
   * Returns the nearby point whose shadow on the tangent space at {@code from} is a tangent step,
   * if there is one.
   */
  Optional<double[]> land(double[] from, double[] step);

  /** Returns about how far its points usually lie from their middle. */
  double extent();
}
