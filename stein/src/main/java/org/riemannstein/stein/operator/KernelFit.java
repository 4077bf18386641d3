package org.riemannstein.stein.operator;

import com.google.common.collect.Streams;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.linalg.Regression;
import org.riemannstein.numerics.linalg.Sketch;
import org.riemannstein.numerics.sample.Indices;

/**
 * One integrand interpolated at some points, with σ = ∞. Vectors follow those points' order.
 *
 * @param whitened the estimate and its residual
 * @param weights w
 * @param coefficients Pf, which multiplies k_P(·, xᵢ) in the interpolant
 * @param margin the parts of the margin
 */
public record KernelFit(
    WhitenedFit whitened, double[] weights, double[] coefficients, Margin margin) {
  /**
   * Returns the bytes of heap that {@link #of} holds at once: several vectors for each integrand,
   * and three for each probe.
   */
  public static long heapNeeded(int points, int integrands) {
    return Double.BYTES * (long) points * (8L * integrands + 3 * Math.min(points, Sketch.PROBES));
  }

  /** Fits every integrand on the points of a factor, which must run from the centre to the tail. */
  public static List<KernelFit> of(
      Problem problem, int[] order, GramFactor factor, List<double[]> trend) {
    List<double[]> values =
        problem.integrands().stream().map(all -> Indices.pick(all, order)).toList();
    List<WhitenedFit> fits = WhitenedFit.of(factor, values, trend);
    // P = B Bᵀ, where B removes the constant and the trend, and then applies L⁻ᵀ.
    Regression explained = new Regression(fits.get(0).trend(), fits.get(0).ones());
    Stream<double[]> whitened =
        Streams.concat(
            Stream.of(fits.get(0).ones()),
            fits.stream().map(WhitenedFit::residual),
            Sketch.probes(order.length).map(explained::residual));
    List<double[]> solved = List.of(factor.solveBack(whitened.toArray(double[][]::new)));
    double[] scaledWeights = Vectors.times(1 / fits.get(0).precision(), solved.get(0));
    double[] diagonal = Sketch.diagonal(solved.subList(fits.size() + 1, solved.size()));
    double[] weights = factor.unscale(scaledWeights);
    List<KernelFit> results = new ArrayList<>();
    for (int j = 0; j < fits.size(); j++) {
      double rounding =
          Margin.roundingOfValues(weights, values.get(j))
              + roundingOfMatrix(scaledWeights, solved.get(j + 1), factor.jitter());
      results.add(
          new KernelFit(
              fits.get(j),
              weights,
              factor.unscale(solved.get(j + 1)),
              new Margin(
                  shifts(scaledWeights, solved.get(j + 1), diagonal),
                  fits.get(j).tailShift() + bias(problem, factor, solved.get(j + 1), diagonal),
                  rounding)));
    }
    return results;
  }

  /**
   * The weights all but ignore points of large score, so a fit can miss a whole tail's worth of a
   * step and not move when one of them is left out. On draws the plain mean of the residuals (Pf)ᵢ
   * / Pᵢᵢ shows that bias, where it stands clear of their scatter.
   */
  private static double bias(
      Problem problem, GramFactor factor, double[] coefficients, double[] diagonal) {
    if (problem.origin() == Points.Origin.DESIGN) {
      return 0;
    }
    double[] scaledDiagonal = factor.unscale(diagonal);
    Stats residuals =
        Stats.of(
            IntStream.range(0, diagonal.length)
                .mapToDouble(i -> coefficients[i] / scaledDiagonal[i]));
    double error = residuals.populationStandardDeviation() / Math.sqrt(diagonal.length);
    double mean = Math.abs(residuals.mean());
    return mean > error ? Math.min(3 * (mean - error), mean + 3 * error) : 0;
  }

  /** Leaving out point i shifts the estimate by wᵢ (Pf)ᵢ / Pᵢᵢ. */
  private static double[] shifts(double[] weights, double[] coefficients, double[] diagonal) {
    double[] shifts = Vectors.times(weights, coefficients);
    for (int i = 0; i < shifts.length; i++) {
      shifts[i] /= diagonal[i];
    }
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

  public double value() {
    return whitened.value();
  }

  /**
   * Returns a margin for any other estimate of the same mean: this one's, plus the gap between
   * them.
   */
  public double marginFor(double other) {
    return margin.total() + Math.abs(other - value());
  }
}
