package org.riemannstein.api.density;

import java.util.List;
import java.util.function.Supplier;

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

  /**
   * Returns how far the model is from the density that it stands for; by default not at all.
   *
   * @param draws gives ambient points to average that error over, or none if there are none yet
   */
  default ModelError error(Supplier<List<double[]>> draws) {
    return ModelError.NONE;
  }

  /**
   * Counts evaluations that were made through {@link FusedScore} or {@link Hierarchy}, which count
   * none themselves.
   */
  default void charge(long places) {}
}
