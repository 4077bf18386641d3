package org.riemannstein.core.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.core.linalg.TiledCholesky;
import org.riemannstein.core.sample.Order;

/**
 * Fits f ≈ ξ + τh at every point and returns ξ = wᵀf, with w = K⁻¹1 / (σ⁻² + 1ᵀK⁻¹1).
 *
 * @param operator the operator τ
 * @param sigma the prior size of ξ: ∞, a number, or empty to choose it by marginal likelihood
 */
public record SteinEstimator(Operator operator, OptionalDouble sigma) implements Estimator {
  @Override
  public long bytesNeeded(int points) {
    return TiledCholesky.bytes(points);
  }

  @Override
  public List<Fit> estimate(Problem problem) {
    // With the tail last, leaving it out only shortens the whitened vectors.
    int[] order = problem.centreToTail();
    List<double[]> values = problem.integrands().stream().map(f -> Order.pick(f, order)).toList();
    try (GramFactor factor = new GramFactor(problem, order)) {
      List<WhitenedFit> fits = WhitenedFit.of(factor, values);
      double[] ones = fits.get(0).ones();
      double precision = Vectors.dot(ones, ones);
      double[][] solved =
          factor.solveBack(
              Stream.concat(
                      Stream.of(Vectors.times(1 / precision, ones)),
                      fits.stream().map(WhitenedFit::residual))
                  .toArray(double[][]::new));
      double[] leverage = factor.inverseDiagonal();
      Arrays.setAll(leverage, i -> leverage[i] - precision * solved[0][i] * solved[0][i]);
      double[] weights = factor.unscale(solved[0]);
      double[] byPoint = Order.scatter(weights, order, order.length);
      List<Fit> results = new ArrayList<>();
      for (int j = 0; j < fits.size(); j++) {
        WhitenedFit fit = fits.get(j);
        Margin margin =
            new Margin(
                shifts(solved[0], solved[j + 1], leverage),
                fit.tailShift(),
                Margin.roundingOfValues(weights, values.get(j))
                    + roundingOfMatrix(solved[0], solved[j + 1], factor.jitter()));
        double variance =
            sigma.isPresent()
                ? sigma.getAsDouble() * sigma.getAsDouble()
                : likeliestVariance(fit, precision);
        double kept = 1 / (1 + 1 / (variance * precision));
        double value = kept * fit.value();
        double lost = fit.value() - value;
        Fit result =
            margin
                .onto(Fit.of(value, () -> Vectors.times(kept, byPoint)))
                .withMargin(margin.total() + Math.abs(lost))
                .withDiscrepancy(Math.sqrt(kept / precision))
                .withInterpolant(
                    factor.expansion(
                        value,
                        Vectors.plus(factor.unscale(solved[j + 1]), lost * precision, weights)))
                .withDetail("jitter", factor.jitter());
        results.add(
            Double.isFinite(variance) ? result.withDetail("sigma", Math.sqrt(variance)) : result);
      }
      return results;
    }
  }

  /** Leaving out point i shifts the estimate by wᵢ (Pf)ᵢ / Pᵢᵢ. */
  private static double[] shifts(double[] weights, double[] coefficients, double[] leverage) {
    double[] shifts = Vectors.times(weights, coefficients);
    Arrays.setAll(shifts, i -> shifts[i] / leverage[i]);
    return shifts;
  }

  /**
   * An error E in the scaled matrix moves the estimate by wᵀE(Pf). Rounding makes a random E, and
   * the jitter a known one.
   */
  private static double roundingOfMatrix(double[] weights, double[] coefficients, double jitter) {
    return 12 * Margin.EPSILON * Vectors.norm(weights) * Vectors.norm(coefficients)
        + 5 * jitter * Math.abs(Vectors.dot(weights, coefficients));
  }

  /**
   * Maximises the likelihood of f ~ N(0, s²(σ²11ᵀ + K)) over s and σ, which has this closed form.
   */
  private static double likeliestVariance(WhitenedFit fit, double precision) {
    return fit.variance() > 0
        ? Math.max(0, fit.value() * fit.value() / fit.variance() - 1 / precision)
        : Double.POSITIVE_INFINITY;
  }
}
