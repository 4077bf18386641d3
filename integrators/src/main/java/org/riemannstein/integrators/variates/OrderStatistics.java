package org.riemannstein.integrators.variates;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Indices;

/**
 * The quantiles and the tail of one function's values at very many draws, without sorting them all.
 */
final class OrderStatistics {
  /** Values that are sorted to bracket a quantile. */
  private static final int PILOT = 2000;

  private final double[] values;
  private final double[] pilot;

  OrderStatistics(Observable function, List<BatchMeans.Batch> batches) {
    values =
        Doubles.concat(
            batches.stream().map(batch -> function.at(batch.places())).toArray(double[][]::new));
    pilot = Indices.pick(values, Indices.spread(values.length, PILOT));
    Arrays.sort(pilot);
  }

  /** Returns the quantile at a probability that is itself known only to a margin. */
  Figure quantile(double probability, double margin) {
    double reach = 2 * margin + 5 * Math.sqrt(probability * (1 - probability) / pilot.length);
    double low =
        probability <= reach
            ? Double.NEGATIVE_INFINITY
            : Indices.quantile(pilot, probability - reach);
    double high =
        probability + reach >= 1
            ? Double.POSITIVE_INFINITY
            : Indices.quantile(pilot, probability + reach);
    double[] near = new double[values.length + 1];
    int count = 0;
    int below = 0;
    for (double value : values) {
      near[count] = value;
      count += (value >= low & value <= high) ? 1 : 0;
      below += value < low ? 1 : 0;
    }
    double[] sorted = Arrays.copyOf(near, Math.max(1, count));
    Arrays.sort(sorted);
    int before = below;
    DoubleUnaryOperator at =
        share -> Indices.quantile(sorted, (share * values.length - before) / sorted.length);
    double value = at.applyAsDouble(probability);
    // Three margins to each side give a steadier slope than one.
    double width =
        Math.max(
            Math.max(
                    at.applyAsDouble(probability + margin) - value,
                    value - at.applyAsDouble(probability - margin))
                / 1.2,
            (at.applyAsDouble(probability + 3 * margin)
                    - at.applyAsDouble(probability - 3 * margin))
                / 6);
    return new Figure(
        value, margin < Math.min(probability, 1 - probability) ? width : Double.POSITIVE_INFINITY);
  }

  /**
   * Hill's estimate of the tail's shape (Annals of Statistics 3, 1975). The mean exists below 1,
   * and the variance below a half.
   */
  double tailShape() {
    double median = Indices.quantile(pilot, 0.5);
    double edge =
        Indices.quantile(
            Arrays.stream(pilot).map(value -> Math.abs(value - median)).sorted().toArray(), 0.98);
    double[] sizes =
        Arrays.stream(values)
            .map(value -> Math.abs(value - median))
            .filter(size -> size > edge)
            .sorted()
            .toArray();
    int count = Math.min(sizes.length - 1, (int) Math.sqrt(values.length) / 2);
    return count < 20 || edge == 0
        ? 0
        : Arrays.stream(sizes, sizes.length - count, sizes.length)
            .map(size -> Math.log(size / sizes[sizes.length - count - 1]))
            .average()
            .orElse(0);
  }
}
