package org.riemannstein.api.kernel;

import org.riemannstein.api.Capable;

/**
 * A positive-definite kernel k(x, y). Implement {@link RadialKernel} or {@link GeneralKernel}.
 * Implementations are immutable, and are called from many threads.
 */
public interface Kernel extends Capable {
  /**
   * Returns how often k can be differentiated in x and as often in y. The second-order operator
   * needs 2, and the first-order one 1. By default there is no limit.
   */
  default int differentiability() {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns the order α of k's Sobolev space on a manifold of the given dimension; by default ∞.
   */
  default double sobolevOrder(int dimension) {
    return Double.POSITIVE_INFINITY;
  }
}
