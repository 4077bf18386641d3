package org.riemannstein.integrators.charts;

import org.riemannstein.api.manifold.Chart;

/**
 * Offsets from a centre, so that a far-off density keeps its digits.
 *
 * @param centre the origin
 */
record FlatChart(double[] centre) implements Chart {
  @Override
  public double halfLength(int axis) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double place(double[] offsets, double[] point) {
    for (int k = 0; k < centre.length; k++) {
      point[k] = centre[k] + offsets[k];
    }
    return 1;
  }

  @Override
  public double locate(double[] point, double[] offsets) {
    for (int k = 0; k < centre.length; k++) {
      offsets[k] = point[k] - centre[k];
    }
    return 1;
  }
}
