package org.riemannstein.api.estimator;

import java.util.List;
import org.riemannstein.api.Capable;

/** A way to turn integrand values at points into means. Implementations are immutable. */
public interface Estimator extends Capable {
  /** Returns one fit for each of the problem's integrands, in order. */
  List<Fit> estimate(Problem problem);

  /** Returns the operator from which the problem's sites and Stein kernel are to be built. */
  default Operator operator() {
    return Operator.SECOND_ORDER;
  }

  /** Returns whether {@link Problem#steinKernel} is needed. If not, no kernel is chosen. */
  default boolean usesKernel() {
    return true;
  }

  /**
   * Returns the bytes of matrices needed for so many distinct points, so that hopeless work is
   * refused early.
   */
  default long bytesNeeded(int points) {
    return 0;
  }

  /**
   * Returns the bytes of Java's heap that it needs beyond the points and the integrands' values.
   */
  default long heapNeeded(int points, int integrands) {
    return 0;
  }
}
