package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/** The rows of each chain, in the order in which they were drawn, with their weights. Immutable. */
public final class Chains {
  /**
   * Weights whose own series is worth fewer draws follow the order of the rows, as nested
   * sampling's do.
   */
  private static final double SORTED = 12;

  /**
   * Nested sampling also errs in its prior volumes, by about as much again (Higson and others,
   * Bayesian Analysis 13, 2018).
   */
  private static final double SORTED_INFLATION = 2;

  private final List<int[]> rows;
  private final double[] weights;
  private final boolean isWeighted;
  private final boolean isSorted;

  private Chains(List<int[]> rows, double[] given) {
    this.rows = rows;
    isWeighted = Doubles.min(given) < Doubles.max(given);
    double largest = Doubles.max(given);
    double[] relative = Tabulate.doubles(given.length, row -> given[row] / largest);
    weights = Vectors.times(1 / Products.mean(relative), relative);
    isSorted =
        isWeighted
            && rows.size() == 1
            && given.length > 100
            && Autocorrelation.effectiveSize(Arrays.stream(given).map(Math::log).toArray())
                < SORTED;
  }

  /** Sorts so many rows by the chain that each belongs to. */
  public static Chains of(int count, IntUnaryOperator chainOfRow) {
    return of(count, chainOfRow, row -> 1);
  }

  /** Does the same for rows with weights. */
  public static Chains of(int count, IntUnaryOperator chainOfRow, IntToDoubleFunction weight) {
    Map<Integer, IntStream.Builder> chains = new LinkedHashMap<>();
    IntStream.Builder current = IntStream.builder();
    for (int row = 0; row < count; row++) {
      if (row == 0 || chainOfRow.applyAsInt(row) != chainOfRow.applyAsInt(row - 1)) {
        current = chains.computeIfAbsent(chainOfRow.applyAsInt(row), key -> IntStream.builder());
      }
      current.add(row);
    }
    return new Chains(
        chains.values().stream().map(chain -> chain.build().toArray()).toList(),
        Tabulate.doubles(count, weight));
  }

  /** Returns the chains of some points. */
  public static Chains of(Points points) {
    return of(points.count(), points::chain, points::weight);
  }

  /** Returns, for each chain, its rows. */
  public List<int[]> rows() {
    return rows;
  }

  /** Returns all rows, one chain after another. */
  public int[] inOrder() {
    return Ints.concat(rows.toArray(int[][]::new));
  }

  /** Returns the rows' weights, whose mean is 1. The array must not be changed. */
  public double[] weights() {
    return weights;
  }

  /** Returns so many rows that stand for all with equal weights, one chain after another. */
  public int[] resampled(int count) {
    int[] order = inOrder();
    return isWeighted
        ? Indices.pick(
            order,
            Resampling.systematic(Indices.pick(weights, order), count, new SplittableRandom(0)))
        : IntStream.range(0, count)
            .map(k -> order[(int) ((long) k * order.length / count)])
            .toArray();
  }

  /** Returns the mean of a series with a value for each row. */
  public double mean(double[] series) {
    double origin = series[isWeighted ? Indices.largest(weights) : 0];
    double sum = 0;
    for (int i = 0; i < series.length; i++) {
      sum += weights[i] * (series[i] - origin);
    }
    return origin + sum / series.length;
  }

  /**
   * The mean and the standard deviation of a series, the standard error of that mean, and the most
   * that one row adds to it.
   */
  public record Average(double mean, double deviation, double error, double largest) {}

  /** Averages a series. It is scaled first, so that no square overflows. */
  public Average average(double[] series) {
    double mean = mean(series);
    double[] terms = new double[series.length];
    double unit = Double.MIN_NORMAL;
    for (int i = 0; i < terms.length; i++) {
      terms[i] = weights[i] * (series[i] - mean);
      unit = Math.abs(terms[i]) > unit ? Math.abs(terms[i]) : unit;
    }
    double squares = 0;
    for (int i = 0; i < terms.length; i++) {
      terms[i] /= unit;
      squares += terms[i] * ((series[i] - mean) / unit);
    }
    double effective = isSorted ? terms.length / SORTED_INFLATION : correlatedSize(terms);
    return new Average(
        mean,
        unit * Math.sqrt(squares / terms.length),
        unit * Math.sqrt(Vectors.dot(terms, terms) / terms.length / Math.max(1, effective - 1)),
        unit / terms.length);
  }

  private double correlatedSize(double[] series) {
    return Autocorrelation.effectiveSize(
        rows.stream().map(chain -> Indices.pick(series, chain)).toList());
  }

  /** Returns how many independent draws of equal weight a series is worth. */
  public double effectiveSize(double[] series) {
    if (!isWeighted) {
      return correlatedSize(series);
    }
    Average own = average(series);
    return own.error > 0 ? Math.max(1, Math.pow(own.deviation / own.error, 2)) : kishSize();
  }

  /**
   * Returns what the rows would be worth if they were independent (Kish, Survey Sampling, 1965).
   */
  public double kishSize() {
    return weights.length / (Vectors.dot(weights, weights) / weights.length);
  }

  /** Returns the standard error of a series' mean. */
  public double standardError(double[] series) {
    return average(series).error;
  }
}
