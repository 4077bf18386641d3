package org.riemannstein.api.result;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Spec;
import org.riemannstein.api.manifold.Coordinates;

/** The mean of one integrand f under the density. Immutable. */
public interface Estimate {
  /**
   * Returns the estimate. Where the {@link #method} is {@code stein}, it is Σ wᵢ f(xᵢ), but that a
   * probability is kept from 0 to 1.
   */
  double value();

  /** Returns the half-width of a 95% interval around the value, or ∞ where none is sound. */
  double margin();

  /**
   * Returns what gave the value and margin: {@code stein}, or the name of a method plugin such as
   * {@code cubature}.
   */
  default String method() {
    return "stein";
  }

  /**
   * Returns the Stein fit's own value and margin, where another method gave those reported. The
   * kernel, weights and interpolant are always the Stein fit's.
   */
  default Optional<Figure> stein() {
    return Optional.empty();
  }

  /**
   * Returns the kernel Stein discrepancy: the worst error over the unit ball of the Stein kernel's
   * space.
   */
  OptionalDouble ksd();

  /** Returns the plain mean of f, where the points are draws or were supplied. */
  OptionalDouble average();

  /** Returns the kernel that was used, if one was. */
  Optional<Spec> kernel();

  /** Returns the estimator that was used. */
  Spec estimator();

  /** Returns at how many points f was evaluated. */
  int evaluations();

  /** Returns the estimator's further figures by name, such as {@code sigma} and {@code jitter}. */
  Map<String, Double> details();

  /**
   * Returns a weight for each point, in a new array. Repeats of a point share its weight equally.
   */
  double[] weights();

  /**
   * Returns the fitted function ξ + τh of a point's {@link Coordinates}. It needs an estimator that
   * fits one, and a density to give the score at new points.
   */
  Optional<ToDoubleFunction<double[]>> interpolant();
}
