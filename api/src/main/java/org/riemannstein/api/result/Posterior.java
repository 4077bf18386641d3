package org.riemannstein.api.result;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Coordinates;

/**
 * The distribution that a finished run has found. It answers further questions, and calls the
 * density no more.
 */
public interface Posterior {
  /**
   * Returns so many equally weighted draws, each in the manifold's {@link Coordinates}. The same
   * count gives the same draws. They may repeat where they are picked from supplied or sampled
   * points.
   *
   * @throws InvalidInputException if the run has nothing to draw from
   */
  double[][] draws(int count);

  /**
   * Returns the mean of a further function of the {@link Coordinates}, which may be called a
   * million times.
   */
  Figure mean(ToDoubleFunction<double[]> function);

  /**
   * Returns the mean of a further integrand, written as in a job file. Its steps and kinks are
   * followed.
   */
  Figure mean(String expression);

  /**
   * Returns how well each observation is predicted from the others, if the job has a model with
   * data.
   */
  default Optional<LeaveOneOut> leaveOneOut() {
    return Optional.empty();
  }
}
