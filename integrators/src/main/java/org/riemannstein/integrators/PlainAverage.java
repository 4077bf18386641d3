package org.riemannstein.integrators;

import com.google.common.base.Suppliers;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.ParetoTail;
import org.riemannstein.numerics.sample.Repeats;

/**
 * The plain average and the order statistics of draws, with margins from their weights and their
 * autocorrelation.
 */
final class PlainAverage implements Integrator {
  /** In standard errors, with room for the error of the effective sample size. */
  private static final double WIDTH = 2.4;

  /**
   * A tail whose Pareto shape is above this has no mean, as far as draws can show. The true bound
   * is 1.
   */
  private static final double HEAVIEST_TAIL = 0.8;

  /** Fewer draws cannot show the shape of a tail. */
  private static final int LEAST_FOR_TAILS = 200;

  /** Counted repeats are written out as at most so many states, unless there are more rows. */
  private static final int MOST_REPEATS = 1_000_000;

  private final MethodRequest request;
  private final Points points;
  private final Chains chains;
  private final Supplier<int[]> equallyWeighted;
  private final Supplier<List<int[]>> states = Suppliers.memoize(this::states);
  private List<Integral> integrals = List.of();

  PlainAverage(MethodRequest request) {
    this.request = request;
    points = request.points();
    chains = Chains.of(points);
    equallyWeighted = Suppliers.memoize(() -> chains.resampled((int) Math.ceil(chains.kishSize())));
  }

  @Override
  public void track(List<Observable> functions) {
    integrals =
        Tabulate.list(
            request.workers(), functions.size(), j -> average(request.atPoints(functions.get(j))));
  }

  @Override
  public List<Integral> integrals() {
    return integrals;
  }

  private Integral average(double[] rows) {
    Chains.Average own = chains.average(rows);
    boolean isSound = rows.length >= 3 && request.areDraws();
    return new Integral(
        own.mean(),
        isSound
            ? WIDTH * own.error() + (own.deviation() > 0 ? own.largest() : 0)
            : Double.POSITIVE_INFINITY,
        own.deviation(),
        !request.manifold().isCompact()
            && hasHeavyTail(
                points.isWeighted() ? Indices.pick(rows, equallyWeighted.get()) : rows, own));
  }

  /**
   * Hill's estimate of the shape (Annals of Statistics 3, 1975) is steady, but too high for a short
   * lognormal sample, so a Pareto fit must agree.
   */
  private static boolean hasHeavyTail(double[] values, Chains.Average average) {
    int count = values.length;
    // Under such a tail a few draws hold most of the variance.
    double farthest =
        Math.max(Doubles.max(values) - average.mean(), average.mean() - Doubles.min(values));
    if (count < LEAST_FOR_TAILS
        || farthest < 0.25 * Math.sqrt(count) * average.deviation()
        || Repeats.isFlatInPart(values)) {
      return false;
    }
    double median = Quantiles.median().compute(values);
    double[] sizes =
        Arrays.stream(values).map(value -> Math.abs(value - median)).sorted().toArray();
    int top = (int) Math.sqrt(2.0 * count);
    double edge = sizes[count - top - 1];
    return edge > 0
        && Arrays.stream(sizes, count - top, count).map(size -> Math.log(size / edge)).sum() / top
            > HEAVIEST_TAIL
        && ParetoTail.of(sizes, (int) (3 * Math.sqrt(count))).shape()
            > 0.5 + (double) LEAST_FOR_TAILS / count;
  }

  @Override
  public Optional<List<Figure>> quantiles(List<Observable> functions, double[] probabilities) {
    Figure[] figures = new Figure[probabilities.length];
    int[] firsts =
        Indices.where(figures.length, j -> j == 0 || functions.get(j) != functions.get(j - 1));
    request
        .workers()
        .forEach(
            firsts.length,
            k -> {
              double[] rows = request.atPoints(functions.get(firsts[k]));
              DoubleUnaryOperator inverse = inverseDistribution(rows);
              for (int j = firsts[k];
                  j < (k + 1 < firsts.length ? firsts[k + 1] : figures.length);
                  j++) {
                figures[j] = quantile(rows, inverse, probabilities[j]);
              }
            });
    return Optional.of(List.of(figures));
  }

  private DoubleUnaryOperator inverseDistribution(double[] rows) {
    int[] order = Indices.ascending(rows);
    double[] sorted = Indices.pick(rows, order);
    if (!points.isWeighted()) {
      return share -> Indices.quantile(sorted, share);
    }
    double[] below = Indices.pick(chains.weights(), order);
    Arrays.parallelPrefix(below, Double::sum);
    return share -> {
      int place = Arrays.binarySearch(below, share * rows.length);
      return sorted[Math.min(rows.length - 1, place < 0 ? ~place : place)];
    };
  }

  private Figure quantile(double[] rows, DoubleUnaryOperator inverse, double probability) {
    double value = inverse.applyAsDouble(probability);
    double effective =
        chains.effectiveSize(Tabulate.doubles(rows.length, i -> rows[i] <= value ? 1 : 0));
    double half = WIDTH * Math.sqrt(probability * (1 - probability) / effective) + 0.5 / effective;
    boolean isReached = request.areDraws() && half < Math.min(probability, 1 - probability);
    double above = inverse.applyAsDouble(probability + half) - value;
    double below = value - inverse.applyAsDouble(probability - half);
    return new Figure(value, isReached ? Math.max(above, below) : Double.POSITIVE_INFINITY);
  }

  @Override
  public List<double[]> traces(Observable function) {
    double[] rows = request.atPoints(function);
    return states.get().stream().map(chain -> Indices.pick(rows, chain)).toList();
  }

  /**
   * Returns each chain's rows, with counted repeats written out. Importance weights make no chain.
   */
  private List<int[]> states() {
    if (!points.hasCounts()) {
      return points.isWeighted() ? List.of() : chains.rows();
    }
    double total = IntStream.range(0, points.count()).mapToDouble(points::weight).sum();
    int[] rows = chains.resampled((int) Math.min(total, Math.max(MOST_REPEATS, points.count())));
    return Chains.of(rows.length, k -> points.chain(rows[k])).rows().stream()
        .map(chain -> Indices.pick(rows, chain))
        .toList();
  }

  @Override
  public Optional<List<double[]>> draws(int count, RandomGenerator random) {
    return Optional.of(Tabulate.list(chains.resampled(count), points::point));
  }

  @Override
  public double effectiveSize() {
    return request.areDraws() ? Autocorrelation.effectiveSizes(points).getMin() : 0;
  }

  @Override
  public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    consumer.accept(
        Tabulate.list(points.count(), points::point),
        Vectors.times(1.0 / points.count(), chains.weights()));
  }
}
