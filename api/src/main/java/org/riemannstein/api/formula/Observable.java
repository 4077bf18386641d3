package org.riemannstein.api.formula;

import java.util.List;
import org.riemannstein.api.density.CheapDensity;

/**
 * A function that is cheap enough to evaluate wherever the density is. It is called from many
 * threads.
 */
@FunctionalInterface
public interface Observable {
  /** Returns its value at each of some places, given in the manifold's coordinates. */
  double[] at(List<double[]> places);

  /** Returns functions that change sign wherever this one has a step or a kink. */
  default List<Observable> edges() {
    return List.of();
  }

  /** Returns whether it may have a kink that no edge marks, as a distance has at 0 and at π. */
  default boolean mayHaveCusps() {
    return false;
  }

  /** Returns the work of one evaluation, in the units of {@link CheapDensity#cost}. */
  default double cost() {
    return 1;
  }

  /**
   * Returns how far its own values may be off, as where it reads the model of a simulator's output.
   */
  default double error() {
    return 0;
  }

  /**
   * Returns whether its mean only serves to find a spread or a centre, so that a method with a goal
   * need not reach that.
   */
  default boolean isAuxiliary() {
    return false;
  }
}
