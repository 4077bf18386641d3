package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/** How many independent draws a correlated series is worth. */
public final class Autocorrelation {

  /** The sum over lags costs up to the square of this. */
  private static final int MOST_BATCHES = 2000;

  /** Coordinates that are examined, spread over all of them. */
  private static final int MOST_AXES = 32;

  private Autocorrelation() {}

  /** Returns the effective sample sizes of the ambient coordinates that vary, or 1 if none does. */
  public static DoubleSummaryStatistics effectiveSizes(Points chain) {
    Chains chains = Chains.of(chain);
    DoubleSummaryStatistics sizes =
        Arrays.stream(Indices.spread(chain.ambientDimension(), MOST_AXES))
            .mapToObj(axis -> Tabulate.doubles(chain.count(), row -> chain.coordinate(row, axis)))
            .filter(series -> Doubles.min(series) < Doubles.max(series))
            .mapToDouble(chains::effectiveSize)
            .summaryStatistics();
    return sizes.getCount() > 0 ? sizes : DoubleStream.of(1).summaryStatistics();
  }

  /** Returns what one chain's series is worth. */
  public static double effectiveSize(double[] series) {
    return effectiveSize(List.of(series));
  }

  /**
   * Uses the initial monotone sequence of Geyer ("Practical Markov chain Monte Carlo", Statistical
   * Science 7, 1992), on the means of batches where the series is long. No lag spans two chains,
   * and all are centred on their common mean, so that chains which disagree are worth little.
   */
  static double effectiveSize(List<double[]> chains) {
    double[] all = Doubles.concat(chains.toArray(double[][]::new));
    int count = all.length;
    double mean = Products.mean(all);
    double unit = Double.MIN_NORMAL;
    for (double value : all) {
      unit = Math.abs(value - mean) > unit ? Math.abs(value - mean) : unit;
    }
    double inverse = 1 / unit;
    double squares = 0;
    for (double value : all) {
      squares += (value - mean) * inverse * ((value - mean) * inverse);
    }
    int length =
        Math.min((count + MOST_BATCHES - 1) / MOST_BATCHES, Math.max(1, count / chains.size() / 2));
    List<double[]> means = new ArrayList<>();
    for (double[] series : chains) {
      double[] own = new double[series.length / length];
      for (int batch = 0, i = 0; batch < own.length; batch++) {
        double sum = 0;
        for (int end = i + length; i < end; i++) {
          sum += series[i] - mean;
        }
        own[batch] = sum * (inverse / length);
      }
      means.add(own);
    }
    double batches = means.stream().mapToInt(own -> own.length).sum();
    double longRun = -products(means, 0) / batches;
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; pair > 0; lag += 2) {
      pair = Math.min(pair, (products(means, lag) + products(means, lag + 1)) / batches);
      longRun += 2 * Math.max(0, pair);
    }
    return longRun > 0 ? Math.max(1, Math.min(count, squares / count * batches / longRun)) : count;
  }

  private static double products(List<double[]> chains, int lag) {
    double sum = 0;
    for (double[] centred : chains) {
      for (int i = lag; i < centred.length; i++) {
        sum += centred[i] * centred[i - lag];
      }
    }
    return sum;
  }
}
