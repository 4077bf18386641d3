package org.riemannstein.core.estimator;

/**
 * The half-width of a 95% interval, from how far the estimate moves when points are left out.
 *
 * @param singles the sum of the shifts' sizes, each point being left out in turn
 * @param tail the largest shift when the lowest-density points are left out together
 * @param rounding the floor that arithmetic sets
 */
record Margin(double singles, double tail, double rounding) {
  static final int[] TAIL_SIZES = {4, 8, 16};
  static final double EPSILON = Math.ulp(1.0);

  double total() {
    double total = singles + tail + rounding;
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }
}
