package org.riemannstein.api.density;

import java.util.List;

/**
 * A run's only way to its density. It counts the places that are evaluated, remembers them so that
 * none is evaluated twice, and passes batches on whole. Where the density has no score, finite
 * differences supply one.
 */
public interface Model extends DifferentiableDensity, BatchDensity {
  /**
   * Returns at how many places the density was evaluated. A value with its gradient counts once.
   */
  long evaluations();

  /**
   * Returns the score at each of some ambient points. Any finite differences for them are taken in
   * a few batches.
   */
  default List<double[]> scores(List<double[]> points) {
    return points.stream().map(this::score).toList();
  }
}
