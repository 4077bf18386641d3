package org.riemannstein.summaries;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.DirectionMap;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;

/**
 * A direction's marginal density, as the mean of its conditional densities given some draws of the
 * other parameters (Gelfand and Smith, 1990). Each is normalised by stratified sampling on a k-d
 * tree of the draws, in the equal-area coordinates z and longitude.
 */
final class SphereMarginal implements DirectionMap {
  private static final int DRAWS = 1200;
  private static final int SIDE = 3;
  private static final int NODES_IN_LEAF = SIDE * SIDE;
  private static final int DEEPEST = 50;
  private static final int BLOCK = 512;

  /** The work that it may take, in the units of a density's cost. */
  private static final double WORK = 6e8;

  private static final int MOST_CONDITIONS = 24;

  private static final int LEAST_CONDITIONS = 8;

  private final Factor factor;
  private final CheapDensity density;
  private final List<double[]> conditions;
  private final List<double[]> nodes = new ArrayList<>();
  private final List<Double> areas = new ArrayList<>();
  private final RandomGenerator random = new SplittableRandom(0);
  private final double[] logMasses;

  /** Each conditional density at each node. */
  private final double[][] values;

  private final double[] marginal;

  private SphereMarginal(Factor factor, CheapDensity density, List<double[]> draws, int count) {
    this.factor = factor;
    this.density = density;
    Symmetry symmetry = factor.manifold().as(Symmetry.class).orElse(point -> List.of(point));
    split(
        new double[] {-1, -Math.PI},
        new double[] {1, Math.PI},
        draws.stream()
            .flatMap(draw -> symmetry.copies(factor.of(draw)).stream())
            .map(x -> new double[] {x[2], Math.atan2(x[1], x[0])})
            .map(Doubles::asList)
            .distinct()
            .map(Doubles::toArray)
            .toList(),
        0);
    // Even quantiles of the first other parameter are far steadier than random draws.
    int other = factor.offset() == 0 ? Math.min(3, draws.get(0).length - 1) : 0;
    List<double[]> sorted =
        draws.stream().sorted(Comparator.comparingDouble(draw -> draw[other])).toList();
    conditions = Tabulate.list(count, k -> sorted.get((int) ((k + 0.5) * sorted.size() / count)));
    double[][] logs = Tabulate.rows(count, k -> logs(k, nodes));
    logMasses =
        Tabulate.doubles(
            count,
            k ->
                Logs.sum(Tabulate.doubles(nodes.size(), i -> logs[k][i] + Math.log(areas.get(i)))));
    values =
        Tabulate.rows(
            count, k -> Arrays.stream(logs[k]).map(log -> Math.exp(log - logMasses[k])).toArray());
    marginal = mean(k -> true);
  }

  /** Returns it, unless the density costs too much. */
  static Optional<DirectionMap> of(
      Measure measure, Manifold whole, Factor factor, CheapDensity density) {
    int affordable =
        (int)
            Math.min(
                MOST_CONDITIONS,
                WORK
                    / (density.cost() + 100 + whole.ambientDimension())
                    / (5 * DRAWS * NODES_IN_LEAF));
    int count = whole.dimension() == 2 ? 1 : Math.max(LEAST_CONDITIONS, affordable);
    return affordable < 1 && count > 1
        ? Optional.empty()
        : Optional.of(new SphereMarginal(factor, density, measure.draws(DRAWS), count));
  }

  private void split(double[] low, double[] high, List<double[]> inside, int depth) {
    if ((inside.size() > 1 || depth < 8) && depth < DEEPEST) {
      double across = 1 - Math.pow((low[0] + high[0]) / 2, 2);
      int axis = high[0] - low[0] > across * (high[1] - low[1]) ? 0 : 1;
      double[] upper = high.clone();
      double[] lower = low.clone();
      upper[axis] = (low[axis] + high[axis]) / 2;
      lower[axis] = upper[axis];
      // A half keeps the draws just beyond it, so that cells stay small where the mass fades.
      double reach = (high[axis] - low[axis]) / 6;
      double middle = upper[axis];
      split(
          low,
          upper,
          inside.stream()
              .filter(x -> x[axis] < middle + reach && x[axis] > low[axis] - reach)
              .toList(),
          depth + 1);
      split(
          lower,
          high,
          inside.stream()
              .filter(x -> x[axis] > middle - reach && x[axis] < high[axis] + reach)
              .toList(),
          depth + 1);
      return;
    }

    for (int k = 0; k < NODES_IN_LEAF; k++) {
      double z = low[0] + (high[0] - low[0]) * (k % SIDE + random.nextDouble()) / SIDE;
      double longitude =
          low[1] + (high[1] - low[1]) * (k - k % SIDE + SIDE * random.nextDouble()) / NODES_IN_LEAF;
      nodes.add(
          new double[] {
            Math.sqrt(1 - z * z) * Math.cos(longitude),
            Math.sqrt(1 - z * z) * Math.sin(longitude),
            z
          });
      areas.add((high[0] - low[0]) * (high[1] - low[1]) / NODES_IN_LEAF);
    }
  }

  private double[] logs(int condition, List<double[]> directions) {
    return Lists.partition(directions, BLOCK).stream()
        .flatMapToDouble(
            block -> {
              RunInterruptedException.throwIfInterrupted();
              double[] logs =
                  density.sweep(
                      block.stream()
                          .map(
                              direction -> {
                                double[] point = conditions.get(condition).clone();
                                factor.put(direction, point);
                                return point;
                              })
                          .toList());
              return IntStream.range(0, logs.length)
                  .mapToDouble(
                      i ->
                          factor.manifold().contains(block.get(i)) && !Double.isNaN(logs[i])
                              ? logs[i]
                              : Double.NEGATIVE_INFINITY);
            })
        .toArray();
  }

  private double[] mean(IntPredicate kept) {
    int[] used = Indices.where(values.length, kept);
    double[] sum = new double[nodes.size()];
    Products.addCombination(
        sum,
        0,
        Vectors.times(1.0 / used.length, Products.ones(used.length)),
        Tabulate.list(used, k -> values[k]));
    return sum;
  }

  @Override
  public double[] densities(List<double[]> directions) {
    double[] sum = new double[directions.size()];
    for (int k = 0; k < logMasses.length; k++) {
      double[] logs = logs(k, directions);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += Math.exp(logs[i] - logMasses[k]) / logMasses.length;
      }
    }
    return sum;
  }

  @Override
  public double level(double threshold) {
    return Math.min(
        1,
        IntStream.range(0, marginal.length)
            .filter(i -> marginal[i] > threshold)
            .mapToDouble(i -> marginal[i] * areas.get(i))
            .sum());
  }

  @Override
  public Figure area(double level) {
    double[] found = areaAndThreshold(marginal, level);
    double area = found[0];
    // Each node's influence on the area, whose changes within a leaf give the sampling error.
    double[] influence =
        Tabulate.doubles(
            marginal.length,
            i ->
                areas.get(i)
                    * (level * marginal[i] - Math.max(0, marginal[i] - found[1]))
                    / found[1]);
    double variance =
        IntStream.range(0, influence.length)
                .filter(i -> i % SIDE > 0)
                .mapToDouble(i -> Math.pow(influence[i] - influence[i - 1], 2))
                .sum()
            / 2;
    // Interleaved halves of the conditions show how lumpy their mixture still is.
    double[] halves =
        Tabulate.doubles(
            2, half -> areaAndThreshold(mean(k -> values.length == 1 || k % 2 == half), level)[0]);
    return new Figure(
        area,
        2.5 * Math.sqrt(variance)
            + Math.abs(halves[0] - halves[1]) / 2
            + 1.5 * Math.abs(halves[0] + halves[1] - 2 * area)
            + 0.002 * area);
  }

  private double[] areaAndThreshold(double[] densities, double level) {
    int[] order = Indices.ascending(Vectors.times(-1, densities));
    double wanted = level;
    double area = 0;
    double threshold = 0;
    for (int k = 0; k < order.length && wanted > 0; k++) {
      threshold = densities[order[k]];
      area += Math.min(areas.get(order[k]), wanted / threshold);
      wanted -= areas.get(order[k]) * threshold;
    }
    return new double[] {area, threshold};
  }
}
