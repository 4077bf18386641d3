package org.riemannstein.core.sample;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.points.Points;

/** How many independent draws a correlated series is worth. */
public final class Autocorrelation {

  /** The sum over lags costs up to the square of this. */
  private static final int MOST_BATCHES = 2000;

  /** Coordinates that are examined, spread over all of them. */
  private static final int MOST_AXES = 32;

  private Autocorrelation() {}

  /** Returns the effective sample sizes of the ambient coordinates that vary, or 1 if none does. */
  public static DoubleSummaryStatistics effectiveSizes(Points chain) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(Order.spread(chain.ambientDimension(), MOST_AXES))
            .mapToObj(
                axis ->
                    IntStream.range(0, chain.count())
                        .mapToDouble(row -> chain.coordinate(row, axis))
                        .toArray())
            .filter(series -> Doubles.min(series) < Doubles.max(series))
            .mapToDouble(Autocorrelation::effectiveSize)
            .summaryStatistics();
    return sizes.getCount() > 0 ? sizes : DoubleStream.of(1).summaryStatistics();
  }

  /**
   * Uses the initial monotone sequence of Geyer ("Practical Markov chain Monte Carlo", Statistical
   * Science 7, 1992), on the means of batches where the series is long.
   */
  public static double effectiveSize(double[] series) {
    Stats whole = Stats.of(series);
    int length = (series.length + MOST_BATCHES - 1) / MOST_BATCHES;
    double[] means = new double[series.length / length];
    for (int i = 0; i < means.length * length; i++) {
      means[i / length] += (series[i] - whole.mean()) / length;
    }
    double longRun = -covariance(means, 0);
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag < means.length && pair > 0; lag += 2) {
      pair = Math.min(pair, covariance(means, lag) + covariance(means, lag + 1));
      longRun += 2 * Math.max(0, pair);
    }
    return longRun > 0
        ? Math.max(1, Math.min(series.length, whole.populationVariance() * means.length / longRun))
        : series.length;
  }

  private static double covariance(double[] centred, int lag) {
    double sum = 0;
    for (int i = lag; i < centred.length; i++) {
      sum += centred[i] * centred[i - lag];
    }
    return sum / centred.length;
  }
}
