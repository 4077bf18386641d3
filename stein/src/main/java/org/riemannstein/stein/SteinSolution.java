package org.riemannstein.stein;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.stein.operator.Margin;
import org.riemannstein.stein.operator.WhitenedFit;

/**
 * One integrand's fit by a {@link SteinSolver}, with no prior on the size of its mean. Immutable.
 */
public final class SteinSolution {
  private final SteinSolver solver;
  private final WhitenedFit whitened;
  private final double[] weights;
  private final double[] coefficients;
  private final Margin margin;
  private final boolean hasInterpolant;

  SteinSolution(
      SteinSolver solver,
      WhitenedFit whitened,
      double[] weights,
      double[] coefficients,
      Margin margin,
      boolean hasInterpolant) {
    this.solver = solver;
    this.whitened = whitened;
    this.weights = weights;
    this.coefficients = coefficients;
    this.margin = margin;
    this.hasInterpolant = hasInterpolant;
  }

  /** Returns the estimate wᵀf. */
  public double value() {
    return whitened.value();
  }

  /** Returns the weights w = K⁻¹1 / 1ᵀK⁻¹1, in a new array. */
  public double[] weights() {
    return solver.byPoint(weights);
  }

  /**
   * Returns the half-width of a 95% interval round any estimate of this mean: this one's own, plus
   * the gap between them.
   */
  public double marginFor(double estimate) {
    return margin.total() + Math.abs(estimate - value());
  }

  /** Returns the σ that, with s, maximises the likelihood of f ~ N(0, s²(σ²11ᵀ + K)). */
  public double likeliestSigma() {
    return whitened.variance() > 0
        ? Math.sqrt(Math.max(0, value() * value() / whitened.variance() - 1 / whitened.precision()))
        : Double.POSITIVE_INFINITY;
  }

  /** Returns it as an estimator's answer, with its margin and discrepancy. */
  public Fit fit() {
    return fit(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the answer where the mean has the prior size σ, whose weights are K⁻¹1 / (σ⁻² +
   * 1ᵀK⁻¹1).
   */
  public Fit fit(double sigma) {
    double precision = whitened.precision();
    double kept = 1 / (1 + 1 / (sigma * sigma * precision));
    double value = kept * value();
    // The answer outlives the run, so it must not hold the solver.
    double[] shrunk = Vectors.times(kept, weights());
    Fit fit =
        Fit.of(value, () -> shrunk)
            .withMargin(marginFor(value))
            .withRoundingError(margin.rounding())
            .withDiscrepancy(Math.sqrt(kept / precision))
            .withDetail("jitter", solver.factor().jitter());
    if (hasInterpolant) {
      double[] amounts = Vectors.plus(coefficients, (value() - value) * precision, weights);
      fit = fit.withInterpolant(solver.factor().expansion(value, amounts));
    }
    return Double.isFinite(sigma) ? fit.withDetail("sigma", sigma) : fit;
  }
}
