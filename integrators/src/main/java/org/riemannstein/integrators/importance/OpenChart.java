package org.riemannstein.integrators.importance;

import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Manifold;

/**
 * A chart whose finite axes are drawn out to the whole line, by t = h tanh(y / h), so that a
 * Student density can lie on it.
 */
final class OpenChart {
  private final Chart chart;
  private final int size;
  private final int width;

  OpenChart(Chart chart, Manifold manifold) {
    this.chart = chart;
    size = manifold.dimension();
    width = manifold.ambientDimension();
  }

  /**
   * Returns the point at y, and writes the log of the volume in a unit of y there; −∞ if there is
   * no such point.
   */
  double[] place(double[] y, double[] logVolume) {
    double[] coordinates = y.clone();
    for (int k = 0; k < size; k++) {
      double half = chart.halfLength(k);
      coordinates[k] =
          Double.isFinite(half) ? half * (1 - 2 / (Math.exp(2 * y[k] / half) + 1)) : y[k];
    }
    double[] point = new double[width];
    logVolume[0] = Math.log(chart.place(coordinates, point) * slope(coordinates));
    return point;
  }

  /** Writes the y of a point, and returns the log of the volume there. */
  double locate(double[] point, double[] y) {
    double volume = chart.locate(point, y) * slope(y);
    System.arraycopy(open(y), 0, y, 0, size);
    return Math.log(volume);
  }

  /** Returns the y of some coordinates of the chart. */
  double[] open(double[] coordinates) {
    double[] y = coordinates.clone();
    for (int k = 0; k < size; k++) {
      double half = chart.halfLength(k);
      y[k] = Double.isFinite(half) ? half / 2 * Math.log((half + y[k]) / (half - y[k])) : y[k];
    }
    return y;
  }

  /** Returns dy / dt along one axis. */
  double stretch(int axis, double coordinate) {
    double fraction = coordinate / chart.halfLength(axis);
    return 1 / ((1 - fraction) * (1 + fraction));
  }

  private double slope(double[] coordinates) {
    double slope = 1;
    for (int k = 0; k < size; k++) {
      slope /= stretch(k, coordinates[k]);
    }
    return slope;
  }
}
