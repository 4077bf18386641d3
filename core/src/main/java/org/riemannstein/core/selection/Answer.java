package org.riemannstein.core.selection;

import java.util.Optional;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Kernel;

/**
 * One integrand's fit, and how it was made.
 *
 * @param fit the estimate
 * @param kernel the kernel, if the estimator uses one
 * @param estimator the estimator
 * @param operator the estimator's operator
 * @param repeatable whether a job that states this kernel and estimator gives the same fit, as it
 *     does not for islands
 */
public record Answer(
    Fit fit,
    Optional<Chosen<Kernel>> kernel,
    Spec estimator,
    Operator operator,
    boolean repeatable) {
  /** Returns the margin, or ∞. */
  public double margin() {
    return fit.margin().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns a copy with another fit. */
  public Answer with(Fit other) {
    return new Answer(other, kernel, estimator, operator, repeatable);
  }

  /** Returns a copy whose margin is wider by so much. */
  public Answer widened(double more) {
    return fit.margin().isEmpty() ? this : with(fit.withMargin(margin() + more));
  }
}
