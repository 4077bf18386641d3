package org.riemannstein.stein.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Regression;

/**
 * The generalised least-squares fit of a constant to one integrand.
 *
 * @param value the estimate ξ for σ = ∞
 * @param ones the whitened column of ones, less what any trend explains of it
 * @param residual the whitened residual
 * @param tailShift the largest shift of ξ when the last few points are left out
 * @param trend orthonormal vectors that span the whitened trend
 */
public record WhitenedFit(
    double value, double[] ones, double[] residual, double tailShift, List<double[]> trend) {
  /** Fits each integrand, beside some further columns. All values follow the factor's order. */
  public static List<WhitenedFit> of(
      GramFactor factor, List<double[]> integrands, List<double[]> columns) {
    int size = integrands.get(0).length;
    List<double[]> all = new ArrayList<>(columns);
    all.add(Products.ones(size));
    // A common offset would only add rounding.
    integrands.forEach(
        values -> all.add(Vectors.plus(values, -values[0], all.get(columns.size()))));
    List<double[]> whitened = List.of(factor.whiten(all.toArray(double[][]::new)));
    IntFunction<Regression> onFirst =
        kept ->
            new Regression(
                Tabulate.list(columns.size(), k -> Arrays.copyOf(whitened.get(k), kept)),
                Arrays.copyOf(whitened.get(columns.size()), kept));
    Regression whole = onFirst.apply(size);
    if (!whole.isDetermined()) {
      throw Regression.undetermined(size);
    }
    List<Regression> shorter =
        Tabulate.list(Margin.TAIL_SIZES, left -> onFirst.apply(Math.max(1, size - left)));
    List<WhitenedFit> fits = new ArrayList<>();
    for (int j = 0; j < integrands.size(); j++) {
      double[] values = whitened.get(columns.size() + 1 + j);
      double[] residual = whole.residual(values);
      double tail = 0;
      for (Regression part : shorter) {
        tail = Math.max(tail, Math.abs(part.intercept(residual)));
      }
      double value = integrands.get(j)[0] + whole.intercept(values);
      fits.add(new WhitenedFit(value, whole.constant(), residual, tail, whole.basis()));
    }
    return fits;
  }

  /** Returns s² = fᵀPf / (n − 1). */
  public double variance() {
    return Vectors.dot(residual, residual) / (ones.length - 1);
  }

  /** Returns 1ᵀK⁻¹1. */
  public double precision() {
    return Vectors.dot(ones, ones);
  }
}
