package org.riemannstein.api.result;

import java.util.List;

/**
 * How well a model predicts each of its observations from all the others.
 *
 * @param total the sum of the rows' log densities, known as the expected log predictive density
 * @param rows the observations, in the order written
 */
public record LeaveOneOut(Figure total, List<Row> rows) {
  /**
   * One observation.
   *
   * @param name its name, such as y[3]
   * @param value the numbers that were observed
   * @param logDensity its log density given the others
   * @param isReliable whether the posterior without it is near enough to be reached by reweighting
   */
  public record Row(String name, List<Double> value, double logDensity, boolean isReliable) {}
}
