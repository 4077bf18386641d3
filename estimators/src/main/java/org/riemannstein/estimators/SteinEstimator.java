package org.riemannstein.estimators;

import java.util.List;
import java.util.OptionalDouble;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.GramFactor;
import org.riemannstein.stein.operator.KernelFit;
import org.riemannstein.stein.operator.WhitenedFit;

/**
 * Fits f ≈ ξ + τh at every point and returns ξ = wᵀf, with w = K⁻¹1 / (σ⁻² + 1ᵀK⁻¹1).
 *
 * @param operator the operator τ
 * @param sigma the prior size of ξ: ∞, a number, or empty to choose it by marginal likelihood
 */
record SteinEstimator(Operator operator, OptionalDouble sigma) implements Estimator {
  @Override
  public long bytesNeeded(int points) {
    return TiledCholesky.bytes(points);
  }

  @Override
  public long heapNeeded(int points, int integrands) {
    return KernelFit.heapNeeded(points, integrands);
  }

  @Override
  public List<Fit> estimate(Problem problem) {
    int[] order = problem.centreToTail();
    try (GramFactor factor = new GramFactor(problem, order)) {
      return KernelFit.of(problem, order, factor, List.of()).stream()
          .map(fit -> shrunk(fit, order, factor))
          .toList();
    }
  }

  private Fit shrunk(KernelFit fit, int[] order, GramFactor factor) {
    double precision = fit.whitened().precision();
    double variance =
        sigma.isPresent()
            ? sigma.getAsDouble() * sigma.getAsDouble()
            : likeliestVariance(fit.whitened());
    double kept = 1 / (1 + 1 / (variance * precision));
    double value = kept * fit.value();
    Fit result =
        fit.margin()
            .onto(
                Fit.of(
                    value,
                    () -> Indices.scatter(Vectors.times(kept, fit.weights()), order, order.length)))
            .withMargin(fit.marginFor(value))
            .withDiscrepancy(Math.sqrt(kept / precision))
            .withInterpolant(
                factor.expansion(
                    value,
                    Vectors.plus(
                        fit.coefficients(), (fit.value() - value) * precision, fit.weights())))
            .withDetail("jitter", factor.jitter());
    return Double.isFinite(variance) ? result.withDetail("sigma", Math.sqrt(variance)) : result;
  }

  /**
   * Maximises the likelihood of f ~ N(0, s²(σ²11ᵀ + K)) over s and σ, which has this closed form.
   */
  private static double likeliestVariance(WhitenedFit fit) {
    return fit.variance() > 0
        ? Math.max(0, fit.value() * fit.value() / fit.variance() - 1 / fit.precision())
        : Double.POSITIVE_INFINITY;
  }
}
