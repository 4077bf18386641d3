package org.riemannstein.core.summary;

import com.google.common.base.Suppliers;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.linalg.Products;
import org.riemannstein.core.sample.Autocorrelation;
import org.riemannstein.core.sample.Chains;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Repeats;
import org.riemannstein.core.sample.Sample;

/**
 * A posterior that is known by its draws, whose means a fit may sharpen. Functions are asked for
 * their values at all the distinct points.
 */
public final class DrawsMeasure implements Measure {
  /** In standard errors, with room for the error of the effective sample size. */
  private static final double WIDTH = 2.4;

  /**
   * A tail whose Pareto shape is above this has no mean, as far as draws can show. The true bound
   * is 1.
   */
  private static final double HEAVIEST_TAIL = 0.8;

  /** Fewer draws cannot show the shape of a tail. */
  private static final int LEAST_FOR_TAILS = 200;

  private final Sample sample;
  private final Chains chains;
  private final Supplier<List<double[]>> places;
  private final Optional<Function<List<double[]>, List<Figure>>> fitter;
  private final boolean areSound;

  /**
   * Takes the points.
   *
   * @param fitter gives the means of functions from their values, if there are scores to do so with
   * @param areSound whether the points are draws from the density, so that their quantiles are its
   *     own
   */
  public DrawsMeasure(
      Sample sample, Optional<Function<List<double[]>, List<Figure>>> fitter, boolean areSound) {
    this.sample = sample;
    this.fitter = fitter;
    this.areSound = areSound;
    chains = Chains.of(sample.points());
    places =
        Suppliers.memoize(
            () ->
                IntStream.range(0, sample.size())
                    .mapToObj(i -> sample.manifold().coordinates().fromPoint(sample.point(i)))
                    .toList());
  }

  @Override
  public List<Figure> means(List<Observable> functions) {
    List<double[]> values = functions.stream().map(function -> function.at(places.get())).toList();
    List<Figure> means =
        values.isEmpty()
            ? List.of()
            : fitter
                .map(fit -> fit.apply(values))
                .orElseGet(() -> values.stream().map(this::average).toList());
    return IntStream.range(0, values.size())
        .mapToObj(
            j ->
                hasHeavyTail(values.get(j))
                    ? new Figure(Double.NaN, Double.POSITIVE_INFINITY)
                    : means.get(j))
        .toList();
  }

  private Figure average(double[] values) {
    double[] rows = Order.pick(values, sample.sequence());
    Stats stats = Stats.of(rows);
    double largest = Math.max(stats.max() - stats.mean(), stats.mean() - stats.min());
    return new Figure(
        stats.mean(),
        rows.length < 3
            ? Double.POSITIVE_INFINITY
            : WIDTH * chains.standardError(rows) + largest / rows.length);
  }

  /**
   * Hill's estimate of the tail's shape (Annals of Statistics 3, 1975), from the values that lie
   * furthest from the median.
   */
  private boolean hasHeavyTail(double[] values) {
    if (sample.manifold().isCompact()
        || sample.points().origin() == Points.Origin.DESIGN
        || values.length < LEAST_FOR_TAILS
        || Repeats.isFlatInPart(values)) {
      return false;
    }
    double median = Quantiles.median().compute(values);
    double[] sizes =
        Arrays.stream(values).map(value -> Math.abs(value - median)).sorted().toArray();
    int count = (int) Math.sqrt(2.0 * sizes.length);
    double edge = sizes[sizes.length - count - 1];
    return edge > 0
        && Arrays.stream(sizes, sizes.length - count, sizes.length)
                .map(size -> Math.log(size / edge))
                .average()
                .orElse(0)
            > HEAVIEST_TAIL;
  }

  @Override
  public List<Figure> quantiles(List<Observable> functions, double[] probabilities) {
    List<Figure> figures = new ArrayList<>();
    double[] rows = {};
    double[] sorted = {};
    for (int j = 0; j < probabilities.length; j++) {
      if (j == 0 || functions.get(j) != functions.get(j - 1)) {
        RunInterruptedException.throwIfInterrupted();
        rows = Order.pick(functions.get(j).at(places.get()), sample.sequence());
        sorted = rows.clone();
        Arrays.sort(sorted);
      }
      figures.add(quantile(rows, sorted, probabilities[j]));
    }
    return figures;
  }

  private Figure quantile(double[] rows, double[] sorted, double probability) {
    double value = QuantileSearch.at(sorted, probability);
    double effective =
        chains.effectiveSize(Arrays.stream(rows).map(own -> own <= value ? 1 : 0).toArray());
    double half = WIDTH * Math.sqrt(probability * (1 - probability) / effective) + 0.5 / effective;
    boolean isReached = areSound && half < Math.min(probability, 1 - probability);
    return new Figure(
        value,
        isReached
            ? Math.max(
                QuantileSearch.at(sorted, probability + half) - value,
                value - QuantileSearch.at(sorted, probability - half))
            : Double.POSITIVE_INFINITY);
  }

  @Override
  public List<double[]> draws(int count) {
    if (sample.points().origin() == Points.Origin.DESIGN) {
      throw new InvalidInputException(
          "the run's points are not draws, and no second method ran; give the job a budget of 20000"
              + " or more, or use points: hmc");
    }
    int[] rows = chains.inOrder();
    return IntStream.range(0, count)
        .mapToObj(k -> sample.points().point(rows[(int) ((long) k * rows.length / count)]))
        .toList();
  }

  @Override
  public double effectiveSize() {
    return areSound ? Autocorrelation.effectiveSizes(sample.points()).getMin() : 0;
  }

  @Override
  public double[] typical(List<Observable> functions) {
    return functions.stream()
        .mapToDouble(function -> Products.mean(function.at(places.get())))
        .toArray();
  }
}
