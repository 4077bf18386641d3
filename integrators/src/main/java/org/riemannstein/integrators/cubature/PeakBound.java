package org.riemannstein.integrators.cubature;

import java.util.Arrays;
import org.riemannstein.numerics.sample.Indices;

/**
 * The highest node of a grid, and how much higher the function may rise between it and its
 * neighbours. That shows a thin ridge in a log density, and a small region in an edge, when no node
 * lies on either.
 *
 * @param node the highest node
 * @param height its value
 * @param rises the most that each axis may add
 */
record PeakBound(int node, double height, double[] rises) {
  static PeakBound of(ProductRule grid, double[] values) {
    int top = Indices.largest(values);
    double[] rises = new double[grid.dimension];
    for (int axis = 0; axis < rises.length; axis++) {
      double[] line = grid.line(values, top, axis);
      int own = grid.index(top, axis);
      for (int gap = Math.max(1, own - 1); gap <= Math.min(own, grid.order - 3); gap++) {
        double rise = peak(grid.rule(axis).nodes, line, gap) - values[top];
        rises[axis] = rise > rises[axis] && Double.isFinite(rise) ? rise : rises[axis];
      }
    }
    return new PeakBound(top, values[top], rises);
  }

  double rise() {
    return Arrays.stream(rises).sum();
  }

  /**
   * A concave function stays below the chords on either side of a gap, continued into it, as in
   * Gilks, "Derivative-free adaptive rejection sampling for Gibbs sampling", Bayesian Statistics 4,
   * 1992.
   */
  private static double peak(double[] x, double[] y, int gap) {

    double left = (y[gap] - y[gap - 1]) / (x[gap] - x[gap - 1]);
    double right = (y[gap + 2] - y[gap + 1]) / (x[gap + 2] - x[gap + 1]);
    double width = x[gap + 1] - x[gap];
    double along = (y[gap + 1] - y[gap] - right * width) / (left - right);
    return left > 0 && right < 0 ? y[gap] + left * Math.max(0, Math.min(width, along)) : Double.NaN;
  }
}
