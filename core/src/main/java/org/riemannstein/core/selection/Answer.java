package org.riemannstein.core.selection;

import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.kernel.Kernel;

/**
 * One integrand's fit, and how it was made.
 *
 * @param fit the estimate
 * @param kernel the kernel, if the estimator uses one
 * @param estimator the estimator
 * @param whole whether these two alone give the fit, as they do not for islands or a quadrature
 */
public record Answer(
    Fit fit, Optional<Chosen<Kernel>> kernel, Chosen<Estimator> estimator, boolean whole) {
  /** Returns the margin, or ∞. */
  public double margin() {
    return fit.margin().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns a copy with one more warning. */
  public Answer warning(Warning warning) {
    return new Answer(fit.withWarning(warning), kernel, estimator, whole);
  }

  /** Returns a copy whose margin is wider by so much. */
  public Answer widened(double more) {
    return fit.margin().isEmpty()
        ? this
        : new Answer(fit.withMargin(margin() + more), kernel, estimator, whole);
  }
}
