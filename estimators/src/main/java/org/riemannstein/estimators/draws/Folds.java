package org.riemannstein.estimators.draws;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.SteinMatrix;
import org.riemannstein.stein.operator.Margin;

/**
 * Splits the distinct points into stretches of their chains, so that a draw's neighbours do not
 * vouch for it, and gives the margin of a mean of held-out residuals.
 */
public final class Folds {
  /** Each fit sees seven eighths of the points. */
  public static final int COUNT = 8;

  /**
   * In standard errors. The folds' fits share most of their points, which can double the variance.
   */
  private static final double WIDTH = 2.8;

  /** A residual as large as the largest may have occurred this many times too seldom. */
  private static final double UNSEEN = 3;

  /**
   * A closer fit is of higher degree, and its residual grows faster beyond the outermost draw. That
   * unseen part is taken to grow as this power of the ratio by which the fit cuts the variance.
   */
  private static final double GROWTH = 0.2;

  /** A point with a smaller share of the typical weight is slight. */
  private static final double SLIGHT = 0.01;

  private final int[] sequence;
  private final Chains chains;
  private final int[] order;
  private final double[] shares;

  /** The places in that order of the points that are not slight. */
  private final int[] heavy;

  /** Splits a problem's points. */
  public Folds(Problem problem) {
    sequence = problem.sequence();
    chains = Chains.of(sequence.length, problem::chain, problem::rowWeight);
    order = Arrays.stream(chains.inOrder()).map(row -> sequence[row]).distinct().toArray();
    shares = SteinMatrix.equalWeights(problem);
    double least = SLIGHT / chains.kishSize();
    int[] weighty = Indices.where(order.length, place -> shares[order[place]] > least);
    heavy =
        weighty.length < Blend.LEAST_POINTS ? IntStream.range(0, order.length).toArray() : weighty;
  }

  /** Some of the points, fold after fold. */
  public record Split(int[] points, int[] starts) {
    /**
     * Returns the place among the points at which a fold begins, or their number for a fold past
     * the last.
     */
    public int start(int fold) {
      return starts[Math.min(fold, COUNT)];
    }

    int[] inside(int fold) {
      return Arrays.copyOfRange(points, start(fold), start(fold + 1));
    }

    int[] outside(int fold) {
      return Ints.concat(
          Arrays.copyOf(points, start(fold)),
          Arrays.copyOfRange(points, start(fold + 1), points.length));
    }
  }

  /**
   * Returns at most so many points, spread evenly along the chains. A point's fold is the same for
   * any number.
   */
  public Split split(int most) {
    return at(Indices.spread(order.length, most));
  }

  /**
   * Returns at most so many points to fit on. Those that weigh next to nothing are left out, since
   * they would pull a fit far from the mass.
   */
  public Split fitting(int most) {
    return at(Indices.pick(heavy, Indices.spread(heavy.length, most)));
  }

  private Split at(int[] places) {
    int[] starts = new int[COUNT + 1];
    for (int place : places) {
      int rank = Arrays.binarySearch(heavy, place);
      starts[
          (int) Math.min(COUNT - 1, (long) (rank < 0 ? ~rank : rank) * COUNT / heavy.length) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    return new Split(Indices.pick(order, places), starts);
  }

  /** Returns the mean over the rows of a value for each distinct point. */
  public double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += shares[i] * (values[i] - values[0]);
    }
    return values[0] + sum;
  }

  double covariance(double[] first, double[] second) {
    double firstMean = mean(first);
    double secondMean = mean(second);
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      sum += shares[i] * (first[i] - firstMean) * (second[i] - secondMean);
    }
    return sum;
  }

  private double standardError(double[] values) {
    return chains.standardError(Indices.pick(values, sequence));
  }

  /**
   * Returns the mean of what a held-out control variate leaves of an integrand, moved by a shift
   * that the margin then also covers.
   */
  public Fit fit(double[] values, double[] variate, double shift) {
    double[] residuals = Vectors.plus(values, -1, variate);
    double value = mean(residuals) + shift;
    double margin =
        margin(residuals, covariance(values, values))
            + Math.abs(shift)
            + missedTail(residuals, variate)
            + 16 * Margin.roundingOfValues(shares, values);
    return Fit.of(value, () -> weightsFor(value, values, variate)).withMargin(margin);
  }

  private double margin(double[] residuals, double variance) {
    double mean = mean(residuals);
    double largest = 0;
    for (int i = 0; i < shares.length; i++) {
      largest = Math.max(largest, shares[i] * Math.abs(residuals[i] - mean));
    }
    double left = covariance(residuals, residuals);
    double growth = left > 0 ? Math.pow(Math.max(1, variance / left), GROWTH) : 1;
    return WIDTH * standardError(residuals) + UNSEEN * growth * largest;
  }

  /**
   * A variate whose mean is further from zero than chance allows has a tail that the draws missed,
   * and so may its residual.
   */
  private double missedTail(double[] residuals, double[] variate) {
    double excess = Math.abs(mean(variate)) - 2 * standardError(variate);
    return excess > 0
        ? 2 * excess * Math.sqrt(covariance(residuals, residuals) / covariance(variate, variate))
        : 0;
  }

  /**
   * Returns the weights nearest to the plain average's that, along one control variate, give a
   * value.
   */
  private double[] weightsFor(double value, double[] values, double[] variate) {
    double slope = covariance(variate, values);
    double step = slope == 0 ? 0 : (value - mean(values)) / slope;
    double centre = mean(variate);
    return Tabulate.doubles(shares.length, i -> shares[i] * (1 + step * (variate[i] - centre)));
  }
}
