package org.riemannstein.integrators.cubature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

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
    int top = 0;
    for (int i = 1; i < values.length; i++) {
      top = values[i] > values[top] ? i : top;
    }
    double[] rises = new double[grid.dimension];
    for (int axis = 0; axis < rises.length; axis++) {
      double[] line = grid.line(values, top, axis);
      int own = grid.index(top, axis);
      for (int gap = Math.max(0, own - 1); gap <= Math.min(own, grid.order - 2); gap++) {
        double rise = peak(grid.rule(axis).nodes, line, gap) - values[top];
        rises[axis] = rise > rises[axis] && Double.isFinite(rise) ? rise : rises[axis];
      }
    }
    return new PeakBound(top, values[top], rises);
  }

  double rise() {
    return Arrays.stream(rises).sum();
  }

  /** A concave function stays below the chords on either side of a gap, continued into it. */
  private static double peak(double[] x, double[] y, int gap) {
    if (gap == 0 || gap == x.length - 2) {
      return gap == 0 ? parabola(x, y, 0, 1) : parabola(x, y, gap + 1, -1);
    }
    double left = (y[gap] - y[gap - 1]) / (x[gap] - x[gap - 1]);
    double right = (y[gap + 2] - y[gap + 1]) / (x[gap + 2] - x[gap + 1]);
    double width = x[gap + 1] - x[gap];
    double along = (y[gap + 1] - y[gap] - right * width) / (left - right);
    return left > 0 && right < 0 ? y[gap] + left * Math.max(0, Math.min(width, along)) : Double.NaN;
  }

  /**
   * A gap at the end has one chord. A parabola serves there if it foretells the fourth node, as it
   * does not beside a cliff.
   */
  private static double parabola(double[] x, double[] y, int end, int way) {
    double first = (y[end + way] - y[end]) / (x[end + way] - x[end]);
    double second = (y[end + 2 * way] - y[end + way]) / (x[end + 2 * way] - x[end + way]);
    double bend = (second - first) / (x[end + 2 * way] - x[end]);
    DoubleUnaryOperator curve = at -> y[end] + (at - x[end]) * (first + bend * (at - x[end + way]));
    double vertex = (x[end] + x[end + way]) / 2 - first / (2 * bend);
    boolean inGap = (vertex - x[end]) * (vertex - x[end + way]) < 0;
    double fall = y[end] - y[end + 3 * way];
    boolean foretells = Math.abs(curve.applyAsDouble(x[end + 3 * way]) - y[end + 3 * way]) < fall;
    // Twice the rise allows for a peak that is sharper than a parabola.
    return bend < 0 && inGap && foretells
        ? 2 * curve.applyAsDouble(vertex) - Math.max(y[end], y[end + way])
        : Double.NaN;
  }
}
