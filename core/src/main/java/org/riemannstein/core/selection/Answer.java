package org.riemannstein.core.selection;

import java.util.Optional;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.result.Figure;

/**
 * One integrand's fit, and how it was made.
 *
 * @param fit the estimate
 * @param kernel the kernel, if the estimator uses one
 * @param estimator the estimator
 * @param operator the estimator's operator
 * @param isWhole whether it is one fit of all the points, which a job that states this kernel and
 *     estimator repeats; a fit by basins is not
 * @param isKernelStated whether the job named the kernel
 * @param superseded the Stein fit's own figure, where another method gave the value and margin
 */
public record Answer(
    Fit fit,
    Optional<Chosen<Kernel>> kernel,
    Spec estimator,
    Operator operator,
    boolean isWhole,
    boolean isKernelStated,
    Optional<Superseded> superseded) {
  /**
   * What gave way to another method.
   *
   * @param by that method's name
   * @param stein the Stein fit's own value and margin
   */
  public record Superseded(String by, Figure stein) {}

  /** Describes a fit that no other method has yet been held against. */
  public Answer(
      Fit fit,
      Optional<Chosen<Kernel>> kernel,
      Spec estimator,
      Operator operator,
      boolean isWhole) {
    this(fit, kernel, estimator, operator, isWhole, false, Optional.empty());
  }

  /** Returns the margin, or ∞. */
  public double margin() {
    return fit.margin().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns a copy with another fit. */
  public Answer with(Fit other) {
    return new Answer(other, kernel, estimator, operator, isWhole, isKernelStated, superseded);
  }

  /** Returns a copy that says whether the job named the kernel. */
  public Answer withKernelStated(boolean stated) {
    return new Answer(fit, kernel, estimator, operator, isWhole, stated, superseded);
  }

  /** Returns a copy whose value and margin are another method's. */
  public Answer superseded(Fit other, String method, Figure stein) {
    Optional<Superseded> own = Optional.of(new Superseded(method, stein));
    return new Answer(other, kernel, estimator, operator, isWhole, isKernelStated, own);
  }

  /** Returns a copy whose margin is wider by so much. */
  public Answer widened(double more) {
    return fit.margin().isEmpty() ? this : with(fit.withMargin(margin() + more));
  }
}
