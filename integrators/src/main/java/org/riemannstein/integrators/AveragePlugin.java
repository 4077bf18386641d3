package org.riemannstein.integrators;

import com.google.auto.service.AutoService;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Repeats;

/** Provides the method {@code average}. */
@AutoService(MethodPlugin.class)
public final class AveragePlugin extends MethodPlugin {
  /** Declares it. */
  public AveragePlugin() {
    super("average", "The plain average of draws, with a margin from their autocorrelation.");
  }

  @Override
  public boolean needsDensity() {
    return false;
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return request.points().origin() == Points.Origin.DESIGN
        ? Optional.empty()
        : Optional.of(new PlainAverage(request));
  }

  /**
   * The plain average and the order statistics of draws, with margins from their autocorrelation.
   */
  private static final class PlainAverage implements Integrator {
    /** In standard errors, with room for the error of the effective sample size. */
    private static final double WIDTH = 2.4;

    /**
     * A tail whose Pareto shape is above this has no mean, as far as draws can show. The true bound
     * is 1.
     */
    private static final double HEAVIEST_TAIL = 0.8;

    /** Fewer draws cannot show the shape of a tail. */
    private static final int LEAST_FOR_TAILS = 200;

    private final MethodRequest request;
    private final Points points;
    private final Chains chains;
    private List<Integral> integrals = List.of();

    PlainAverage(MethodRequest request) {
      this.request = request;
      points = request.points();
      chains = Chains.of(points);
    }

    @Override
    public void track(List<Observable> functions) {
      integrals = functions.stream().map(request::atPoints).map(this::average).toList();
    }

    @Override
    public List<Integral> integrals() {
      return integrals;
    }

    private Integral average(double[] rows) {
      Stats stats = Stats.of(rows);
      double largest = Math.max(stats.max() - stats.mean(), stats.mean() - stats.min());
      return new Integral(
          stats.mean(),
          rows.length < 3 || !request.areDraws()
              ? Double.POSITIVE_INFINITY
              : WIDTH * chains.standardError(rows) + largest / rows.length,
          stats.populationStandardDeviation(),
          hasHeavyTail(rows));
    }

    /**
     * Hill's estimate of the tail's shape (Annals of Statistics 3, 1975), from the values that lie
     * furthest from the median.
     */
    private boolean hasHeavyTail(double[] values) {
      if (request.manifold().isCompact()
          || values.length < LEAST_FOR_TAILS
          || Repeats.isFlatInPart(values)) {
        return false;
      }
      double median = Quantiles.median().compute(values);
      double[] sizes =
          Arrays.stream(values).map(value -> Math.abs(value - median)).sorted().toArray();
      int count = (int) Math.sqrt(2.0 * sizes.length);
      double edge = sizes[sizes.length - count - 1];
      DoubleStream tail = Arrays.stream(sizes, sizes.length - count, sizes.length);
      return edge > 0 && tail.map(size -> Math.log(size / edge)).sum() / count > HEAVIEST_TAIL;
    }

    @Override
    public Optional<List<Figure>> quantiles(List<Observable> functions, double[] probabilities) {
      List<Figure> figures = new ArrayList<>();
      double[] rows = {};
      double[] sorted = {};
      for (int j = 0; j < probabilities.length; j++) {
        if (j == 0 || functions.get(j) != functions.get(j - 1)) {
          RunInterruptedException.throwIfInterrupted();
          rows = request.atPoints(functions.get(j));
          sorted = rows.clone();
          Arrays.sort(sorted);
        }
        figures.add(quantile(rows, sorted, probabilities[j]));
      }
      return Optional.of(figures);
    }

    private Figure quantile(double[] rows, double[] sorted, double probability) {
      double value = Indices.quantile(sorted, probability);
      double effective =
          chains.effectiveSize(Arrays.stream(rows).map(own -> own <= value ? 1 : 0).toArray());
      double half =
          WIDTH * Math.sqrt(probability * (1 - probability) / effective) + 0.5 / effective;
      boolean isReached = request.areDraws() && half < Math.min(probability, 1 - probability);
      double above = Indices.quantile(sorted, probability + half) - value;
      double below = value - Indices.quantile(sorted, probability - half);
      return new Figure(value, isReached ? Math.max(above, below) : Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<List<double[]>> draws(int count, RandomGenerator random) {
      int[] rows = chains.inOrder();
      return Optional.of(
          Tabulate.list(count, k -> points.point(rows[(int) ((long) k * rows.length / count)])));
    }

    @Override
    public double effectiveSize() {
      return request.areDraws() ? Autocorrelation.effectiveSizes(points).getMin() : 0;
    }

    @Override
    public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
      double[] weights = new double[points.count()];
      Arrays.fill(weights, 1.0 / weights.length);
      consumer.accept(Tabulate.list(weights.length, points::point), weights);
    }
  }
}
