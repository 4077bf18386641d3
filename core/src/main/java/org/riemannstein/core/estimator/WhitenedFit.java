package org.riemannstein.core.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.compute.Vectors;

/**
 * The generalised least-squares fit of a constant to one integrand.
 *
 * @param value the estimate ξ for σ = ∞
 * @param ones the whitened column of ones
 * @param residual the whitened f − ξ
 */
public record WhitenedFit(double value, double[] ones, double[] residual) {
  /** Fits each integrand, whose values follow the factor's order. */
  public static List<WhitenedFit> of(GramFactor factor, List<double[]> integrands) {
    double[][] columns = new double[integrands.size() + 1][integrands.get(0).length];
    Arrays.fill(columns[0], 1);
    for (int j = 0; j < integrands.size(); j++) {
      double[] values = integrands.get(j);
      // A common offset would only add rounding.
      Arrays.setAll(columns[j + 1], i -> values[i] - values[0]);
    }
    double[][] whitened = factor.whiten(columns);
    double[] ones = whitened[0];
    List<WhitenedFit> fits = new ArrayList<>();
    for (int j = 0; j < integrands.size(); j++) {
      double offset = Vectors.dot(ones, whitened[j + 1]) / Vectors.dot(ones, ones);
      fits.add(
          new WhitenedFit(
              integrands.get(j)[0] + offset, ones, Vectors.plus(whitened[j + 1], -offset, ones)));
    }
    return fits;
  }

  /** Returns s² = fᵀPf / (n − 1). */
  public double variance() {
    return Vectors.dot(residual, residual) / (ones.length - 1);
  }

  /** Returns how far the estimate moves when only the first {@code kept} points are used. */
  double shiftKeeping(int kept) {
    double moment = 0;
    double precision = 0;
    for (int i = 0; i < kept; i++) {
      moment += ones[i] * residual[i];
      precision += ones[i] * ones[i];
    }
    return Math.abs(moment / precision);
  }

  /** Returns the largest shift when the last few points are left out. */
  double tailShift() {
    return Arrays.stream(Margin.TAIL_SIZES)
        .mapToDouble(left -> shiftKeeping(Math.max(1, ones.length - left)))
        .max()
        .orElseThrow();
  }
}
