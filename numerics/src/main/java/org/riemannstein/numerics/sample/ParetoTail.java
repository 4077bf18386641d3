package org.riemannstein.numerics.sample;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * A generalised Pareto law for the largest of some values, fitted as by Zhang and Stephens
 * (Technometrics 51, 2009).
 *
 * @param threshold the value above which it applies
 * @param count how many values lie above that
 * @param shape its shape: the mean exists below 1, and the variance below a half
 * @param scale its scale
 */
public record ParetoTail(double threshold, int count, double shape, double scale) {
  /** Fits so many of the largest of some sorted values. A tail with many ties has the shape 0. */
  public static ParetoTail of(double[] sorted, int count) {
    int first = sorted.length - count;
    double threshold = sorted[first - 1];
    double[] excess = Tabulate.doubles(count, i -> sorted[first + i] - threshold);
    double quartile = excess[count / 4];
    if (count < 5 || !(quartile > 0)) {
      return new ParetoTail(threshold, 0, 0, 0);
    }
    int nodes = 20 + (int) Math.sqrt(count);
    double[] rates =
        Tabulate.doubles(
            nodes,
            j -> 1 / excess[count - 1] + (1 - Math.sqrt(nodes / (j + 0.5))) / (3 * quartile));
    double[] logs =
        Tabulate.doubles(
            nodes,
            j -> {
              double shape = shapeAt(rates[j], excess);
              return count * (Math.log(-rates[j] / shape) - shape - 1);
            });
    double total = Logs.sum(logs);
    double rate = Vectors.dot(rates, Tabulate.doubles(nodes, j -> Math.exp(logs[j] - total)));
    double shape = shapeAt(rate, excess);
    return Double.isFinite(shape / rate)
        ? new ParetoTail(threshold, count, shape, -shape / rate)
        : new ParetoTail(threshold, 0, 0, 0);
  }

  private static double shapeAt(double rate, double[] excess) {
    double sum = 0;
    for (double value : excess) {
      sum += Math.log1p(-rate * value);
    }
    return sum / excess.length;
  }

  /** Returns the expected value of one of the tail's order statistics, counted from 0 upwards. */
  public double orderStatistic(int rank) {
    return threshold + scale * Math.expm1(-shape * Math.log1p(-(rank + 0.5) / count)) / shape;
  }
}
