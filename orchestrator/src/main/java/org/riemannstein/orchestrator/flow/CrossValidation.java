package org.riemannstein.orchestrator.flow;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.LeaveOneOut;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.ParetoTail;

/**
 * Leave-one-out prediction by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry,
 * Statistics and Computing 27, 2017).
 */
final class CrossValidation {
  /** Draws times observations. */
  private static final double WORK = 5e7;

  /** Past this shape of the weights' tail, no number of draws within reach is enough. */
  private static final double UNRELIABLE = 0.7;

  /** Past this shape the draws miss part of the weight, and the estimate is too high. */
  private static final double BIASED = 0.4;

  private static final double WIDTH = 2.4;
  private static final int LEAST_DRAWS = 100;

  private final List<double[]> places;

  /** What each draw adds to the error of the total. */
  private final double[] influence;

  private double bias;

  private CrossValidation(List<double[]> places) {
    this.places = places;
    influence = new double[places.size()];
  }

  static LeaveOneOut of(
      Manifold manifold,
      Measure measure,
      Map<String, List<double[]>> values,
      BiFunction<String, Integer, Observable> logDensity) {
    int count = values.values().stream().mapToInt(List::size).sum();
    double draws =
        Math.min(
            2 * measure.effectiveSize(), Doubles.constrainToRange(WORK / count, 2000, 100_000));
    CrossValidation own =
        new CrossValidation(
            Observables.places(manifold, measure.draws((int) Math.max(LEAST_DRAWS, draws))));
    List<LeaveOneOut.Row> rows = new ArrayList<>();
    values.forEach(
        (name, observed) -> {
          for (int row = 0; row < observed.size(); row++) {
            RunInterruptedException.throwIfInterrupted();
            rows.add(
                own.row(
                    name + "[" + (row + 1) + "]", observed.get(row), logDensity.apply(name, row)));
          }
        });
    double effective =
        Math.min(measure.effectiveSize(), Autocorrelation.effectiveSize(own.influence));
    double error = Stats.of(own.influence).populationStandardDeviation() / Math.sqrt(effective);
    return new LeaveOneOut(
        new Figure(
            rows.stream().mapToDouble(LeaveOneOut.Row::logDensity).sum(), WIDTH * error + own.bias),
        rows);
  }

  private LeaveOneOut.Row row(String name, double[] value, Observable logDensity) {
    double[] logs = logDensity.at(places);
    int count = logs.length;
    double least = Doubles.min(logs);
    double[] ratios = Tabulate.doubles(count, i -> Math.exp(least - logs[i]));
    double[] sorted = ratios.clone();
    Arrays.sort(sorted);
    ParetoTail tail = ParetoTail.of(sorted, (int) Math.min(count / 5.0, 3 * Math.sqrt(count)));
    double[] weights = ratios.clone();
    double[] shares = Products.ones(count);
    int[] top = Indices.where(count, i -> tail.count() > 0 && ratios[i] > tail.threshold());
    int[] order = Indices.ascending(Indices.pick(ratios, top));
    for (int rank = 0; rank < top.length; rank++) {
      int i = top[order[rank]];
      weights[i] = Math.min(1, tail.orderStatistic(rank + tail.count() - top.length));
      shares[i] = weights[i] / ratios[i];
    }
    double meanWeight = Products.mean(weights);
    Arrays.setAll(influence, i -> influence[i] + 1 - weights[i] / meanWeight);
    double heldOut = least + Math.log(Products.mean(shares) / meanWeight);
    // A draw that outweighs all the rest leaves no tail to fit.
    double shape = tail.threshold() > 0 ? tail.shape() : Double.POSITIVE_INFINITY;
    double optimism = Logs.sum(logs) - Math.log(count) - heldOut;
    bias +=
        shape > 1
            ? Double.POSITIVE_INFINITY
            : Math.pow(Math.max(0, shape - BIASED) / (1 - BIASED), 2) * Math.abs(optimism);
    return new LeaveOneOut.Row(
        name, List.copyOf(Doubles.asList(value)), heldOut, shape <= UNRELIABLE);
  }
}
