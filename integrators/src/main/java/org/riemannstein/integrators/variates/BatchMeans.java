package org.riemannstein.integrators.variates;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Chains;

/**
 * Some functions' means over batches of the chains, plain and less their control variates, and the
 * margins that those give.
 */
final class BatchMeans {
  /** In standard errors, with room for the error of their own estimate. */
  private static final double WIDTH = 2.2;

  /**
   * Control variates that move a mean by more of its plain standard errors have no mean of zero.
   */
  private static final double MOST_CORRECTION = 5;

  /**
   * Consecutive draws of one chain.
   *
   * @param chain that chain's number
   * @param places the draws, in the manifold's coordinates
   * @param features the means of the control variates over them
   */
  record Batch(int chain, List<double[]> places, double[] features) {}

  /**
   * For each function, its mean in one batch, that of its control variates, its variance there, and
   * its largest deviation.
   */
  record Row(
      int chain, double[] means, double[] corrections, double[] variances, double[] extremes) {}

  /**
   * One function's mean.
   *
   * @param value the better of its two estimates
   * @param margin the margin of that
   * @param plain the plain average
   * @param deviation its standard deviation
   * @param effectiveSize how many independent draws the plain average is worth
   * @param extreme its largest deviation, in standard deviations
   */
  record Mean(
      double value,
      double margin,
      double plain,
      double deviation,
      double effectiveSize,
      double extreme) {}

  private final List<Observable> functions;
  private final double[][] coefficients;
  private final List<Row> rows = new ArrayList<>();

  /** Takes each control variate's coefficient in each function; none to do without them. */
  BatchMeans(List<Observable> functions, double[][] coefficients) {
    this.functions = functions;
    this.coefficients = coefficients;
  }

  List<Observable> functions() {
    return functions;
  }

  /** Evaluates the functions on a batch. Several threads may call it at once. */
  Row measure(Batch batch) {
    int count = functions.size();
    Row row =
        new Row(
            batch.chain,
            new double[count],
            new double[count],
            new double[count],
            new double[count]);
    for (int j = 0; j < count; j++) {
      double[] values = functions.get(j).at(batch.places);
      double mean = Products.mean(values);
      double squares = 0;
      double largest = 0;
      for (double value : values) {
        squares += (value - mean) * (value - mean);
        largest = Math.abs(value - mean) > largest ? Math.abs(value - mean) : largest;
      }
      row.means[j] = mean;
      row.variances[j] = squares / values.length;
      row.extremes[j] = largest;
    }
    Products.addCombination(
        row.corrections,
        0,
        Arrays.copyOf(batch.features, coefficients.length),
        Arrays.asList(coefficients));
    return row;
  }

  void add(List<Row> more) {
    rows.addAll(more);
  }

  int batches() {
    return rows.size();
  }

  /** Returns each function's mean, from batches of this length. */
  List<Mean> means(int length, Workers workers) {
    Chains chains = Chains.of(rows.size(), k -> rows.get(k).chain);
    return Tabulate.list(workers, functions.size(), j -> mean(j, chains, length));
  }

  private Mean mean(int j, Chains chains, int length) {
    double[] plain = Tabulate.doubles(rows.size(), k -> rows.get(k).means[j]);
    double[] corrected = Tabulate.doubles(rows.size(), k -> plain[k] - rows.get(k).corrections[j]);
    double average = Products.mean(plain);
    double deviation =
        Math.sqrt(
            Products.mean(
                Tabulate.doubles(
                    rows.size(),
                    k -> rows.get(k).variances[j] + (plain[k] - average) * (plain[k] - average))));
    double error = chains.standardError(plain);
    double sharper = chains.standardError(corrected);
    boolean isSharper =
        sharper < error && Math.abs(Products.mean(corrected) - average) < MOST_CORRECTION * error;
    double[] used = isSharper ? corrected : plain;
    double value = Products.mean(used);
    // One wild batch stands for others like it that have not yet come.
    double wildest = Math.max(Doubles.max(used) - value, value - Doubles.min(used)) / used.length;
    double margin =
        WIDTH * Math.hypot(isSharper ? sharper : error, wildest / 2) + 16 * Math.ulp(value);
    double draws = (double) length * rows.size();
    // What no draw has seen may still hold three effective draws' worth.
    return new Mean(
        value,
        deviation == 0 ? 30 / draws : Double.isNaN(margin) ? Double.POSITIVE_INFINITY : margin,
        average,
        deviation,
        error > 0 ? Math.min(draws, deviation * deviation / (error * error)) : draws,
        rows.stream().mapToDouble(row -> row.extremes[j]).max().orElse(0) / deviation);
  }
}
