package org.riemannstein.integrators.cubature;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;

/**
 * What one function does in one cell.
 *
 * @param mean its mean there
 * @param deviation its mean absolute deviation from that
 * @param largest its largest absolute value at a node
 * @param errors by axis, the likely error of the integral of its deviation, in the cell's units of
 *     mass
 * @param isRough whether its integrals along the cell's lines are known to have a kink
 */
record CellMoments(
    double mean, double deviation, double largest, double[] errors, boolean isRough) {
  /** Stands for an overflow, and leaves room for squares. */
  static final double HUGE = 1e120;

  static CellMoments of(
      Cell cell,
      Observable observable,
      BatchEvaluation batch,
      List<double[]> places,
      double[] densities,
      double[] weights) {
    double[] values = observable.at(places);
    double sum = 0;
    double defined = 0;
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] > HUGE ? HUGE : values[i] < -HUGE ? -HUGE : values[i];
      if (densities[i] > 0 && !Double.isNaN(values[i])) {
        sum += weights[i] * densities[i] * values[i];
        defined += weights[i] * densities[i];
        largest = Math.abs(values[i]) > largest ? Math.abs(values[i]) : largest;
      }
    }
    double mean = defined > 0 ? sum / defined : 0;
    double[] terms = new double[values.length];
    double deviation = 0;
    for (int i = 0; i < values.length; i++) {
      terms[i] = Double.isNaN(values[i]) ? 0 : densities[i] * (values[i] - mean);
      deviation += weights[i] * Math.abs(terms[i]);
    }
    boolean isRough =
        observable.mayHaveCusps()
            && cell.grid.showsKink(values, weights, GlobalErrorEstimate.ROUNDING * largest);
    double[] errors = cell.grid.errors(terms, weights, isRough);
    CellMoments plain = new CellMoments(mean, deviation / cell.mass, largest, errors, isRough);
    // Where the function has no value, as acos has none just past 1, it could have been any.
    double undefined = Math.max(0, cell.mass * (1 - 1e-14) - defined) * (largest > 0 ? largest : 1);
    CellMoments moments =
        observable.edges().isEmpty()
            ? plain
            : new CutCell(cell, observable, batch, places).correct(plain, terms, weights);
    Arrays.setAll(moments.errors, k -> moments.errors[k] + undefined);
    return moments;
  }
}
