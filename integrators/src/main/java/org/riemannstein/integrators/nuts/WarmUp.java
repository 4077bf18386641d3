package org.riemannstein.integrators.nuts;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;
import org.riemannstein.numerics.sample.Resampling;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * Finds the modes, and tunes the chains. Many short chains are first tempered from the prior (Neal,
 * Statistics and Computing 11, 2001), so that they fall into every basin. A few then learn the
 * metric, the centring and the step, in windows that double.
 */
final class WarmUp {
  static final int CHAINS = 8;

  private static final double ACCEPTANCE = 0.8;

  /** The first power of the likelihood, from which the ladder climbs to 1 by equal factors. */
  private static final double FIRST_POWER = 1e-4;

  private static final int RUNGS = 8;
  private static final int PER_RUNG = 4;
  private static final int[] SETTLING = {6, 12};
  private static final int SEARCH_DOUBLINGS = 5;
  private static final int[] WINDOWS = {15, 30, 60, 120};
  private static final int LAST_WINDOW = 40;

  /** A basin that catches a tenth of the starts is missed by so many chains once in 70 runs. */
  private static final int SEARCHERS = 40;

  /** Where there are several modes, there may be more. */
  private static final int MORE_SEARCHERS = 160;

  /** A dip in the log density that parts two basins. */
  private static final double VALLEY = 3;

  /** Members of a basin that a newcomer is tried against. */
  private static final int LINKS = 5;

  private static final int MOST_MODES = 32;

  /**
   * A basin whose top lies so far below the best, and one more for each dimension, holds no mass to
   * speak of.
   */
  private static final double NEGLIGIBLE_DEPTH = 20;

  /** Draws that weigh a mode. */
  private static final int WEIGHING = 400;

  /** A mode with a smaller share moves no digit. */
  private static final double LEAST_SHARE = 1e-6;

  /**
   * Tuned chains.
   *
   * @param chains the chains, which share one step
   * @param jumps the proposal for jumps, where there are several modes
   * @param isComplete whether every heavy mode that was found is among those
   */
  record Tuned(List<ChainState> chains, Optional<ModeMixture> jumps, boolean isComplete) {}

  /** A chain that has settled, with the mean of its last draws. */
  private record Searcher(ChainState chain, double[] centre, double height) {}

  private final ChainGroup group;

  private WarmUp(ChainGroup group) {
    this.group = group;
  }

  static Tuned of(ChainGroup group) {
    WarmUp warmUp = new WarmUp(group);
    // The search takes some hundreds of evaluations for each chain.
    int affordable = (int) Longs.constrainToRange(group.left() / 30_000, CHAINS, MORE_SEARCHERS);
    List<List<Searcher>> basins = warmUp.search(Math.min(SEARCHERS, affordable));
    if (basins.size() > 1 && affordable > SEARCHERS) {
      basins = warmUp.search(affordable);
    }
    return warmUp.tune(
        basins.subList(0, Math.min(MOST_MODES, basins.size())), basins.size() <= MOST_MODES);
  }

  /** Returns the basins that are not negligible, each with its highest member first. */
  private List<List<Searcher>> search(int count) {
    boolean isTempered = !(group.hierarchy instanceof PlainHierarchy);
    group.metric = Metric.diagonal(group.space, Products.ones(group.space.size));
    List<ChainState> chains = group.fromPrior(count, isTempered ? FIRST_POWER : 1);
    List<List<Draw>> draws = List.of();
    for (int rung = 1; rung <= RUNGS + SETTLING.length; rung++) {
      draws =
          group.adapt(
              chains,
              rung <= RUNGS ? PER_RUNG : SETTLING[rung - RUNGS - 1],
              ACCEPTANCE,
              SEARCH_DOUBLINGS);
      draws =
          group.recentre(
              chains,
              draws,
              isTempered && rung < RUNGS ? Math.pow(FIRST_POWER, 1 - rung / (double) RUNGS) : 1);
      group.metric = Metric.robust(group.space, draws, group.metric);
    }
    List<List<Draw>> last = draws;
    List<Searcher> searchers =
        new ArrayList<>(group.each(chains, (chain, k) -> settled(chain, last.get(k))));
    searchers.sort(Comparator.comparingDouble(searcher -> -searcher.height));
    double floor = searchers.get(0).height - NEGLIGIBLE_DEPTH - group.space.manifold.dimension();
    return group
        .each(
            List.of(group.newChain()),
            (probe, k) ->
                basins(probe, searchers.stream().filter(own -> own.height >= floor).toList()))
        .get(0);
  }

  private Searcher settled(ChainState chain, List<Draw> draws) {
    List<double[]> half =
        draws.subList(draws.size() / 2, draws.size()).stream().map(Draw::position).toList();
    double[] centre =
        group.space.manifold.nearestPoint(WhiteningMap.mean(half, i -> 1.0 / half.size()));
    double height = chain.evaluate(centre, new double[centre.length]);
    return height > chain.logDensity
        ? new Searcher(chain, centre, height)
        : new Searcher(chain, chain.position.clone(), chain.logDensity);
  }

  /** Single linkage: a chain joins the first basin to which some straight path has no valley. */
  private List<List<Searcher>> basins(ChainState probe, List<Searcher> searchers) {
    List<List<Searcher>> basins = new ArrayList<>();
    for (Searcher searcher : searchers) {
      List<Searcher> home =
          basins.stream()
              .limit(MOST_MODES)
              .filter(
                  basin ->
                      basin.stream()
                          .sorted(
                              Comparator.comparingDouble(
                                  other -> distance(searcher.centre, other.centre)))
                          .limit(LINKS)
                          .anyMatch(other -> isJoined(probe, searcher, other)))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (home.isEmpty()) {
        basins.add(home);
      }
      home.add(searcher);
    }
    return basins;
  }

  private double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(k -> Math.pow((a[k] - b[k]) / group.metric.scales[k], 2))
        .sum();
  }

  private boolean isJoined(ChainState probe, Searcher first, Searcher second) {
    double[] chord = Vectors.plus(second.centre, -1, first.centre);
    return DoubleStream.of(0.5, 0.25, 0.75)
        .allMatch(
            share ->
                probe.evaluate(
                        group.space.manifold.nearestPoint(Vectors.plus(first.centre, share, chord)),
                        new double[chord.length])
                    > Math.min(first.height, second.height) - VALLEY);
  }

  /** Chain k stays in basin k, counted round and round, while all learn. */
  private Tuned tune(List<List<Searcher>> basins, boolean isComplete) {
    int count = basins.size() * ((CHAINS + basins.size() - 1) / basins.size());
    List<ChainState> chains = Tabulate.list(count, k -> group.newChain());
    group.each(
        chains,
        (chain, k) -> {
          List<Searcher> basin = basins.get(k % basins.size());
          ChainState found = basin.get(k / basins.size() % basin.size()).chain;
          chain.step = found.step;
          return chain.moveTo(found.position);
        });
    List<List<Draw>> draws = List.of();
    for (int iterations : WINDOWS) {
      draws =
          group.recentre(
              chains,
              group.adapt(
                  chains,
                  iterations,
                  ACCEPTANCE,
                  iterations < LAST_WINDOW
                      ? SEARCH_DOUBLINGS + 2
                      : NoUTurnTransition.MOST_DOUBLINGS),
              1);
      group.metric = Metric.pooled(group.space, draws, group.hierarchy.effects(), group.metric);
      shareStep(chains);
    }
    List<List<Draw>> last =
        group.adapt(
            chains,
            basins.size() > 1 ? Math.max(200, 20 * group.space.manifold.dimension()) : LAST_WINDOW,
            ACCEPTANCE,
            NoUTurnTransition.MOST_DOUBLINGS);
    return basins.size() > 1
        ? weigh(chains, last, basins.size(), isComplete)
        : new Tuned(shareStep(chains), Optional.empty(), isComplete);
  }

  private static List<ChainState> shareStep(List<ChainState> chains) {
    double step =
        Quantiles.median().compute(chains.stream().mapToDouble(chain -> chain.step).toArray());
    chains.forEach(chain -> chain.step = step);
    return chains;
  }

  /**
   * Weighs each mode by importance sampling from its Gaussian, and starts the chains where the mass
   * is.
   */
  private Tuned weigh(
      List<ChainState> chains, List<List<Draw>> draws, int count, boolean isComplete) {
    Atlas atlas = new Atlas(group.space.manifold);
    List<ChartGaussian> parts =
        Tabulate.list(
            group.workers,
            count,
            mode ->
                new ChartGaussian(
                    atlas,
                    IntStream.iterate(mode, k -> k < chains.size(), k -> k + count)
                        .boxed()
                        .flatMap(k -> draws.get(k).stream())
                        .map(Draw::position)
                        .toList()));
    ModeMixture even = new ModeMixture(parts, Vectors.times(1.0 / count, Products.ones(count)));
    double[] logs =
        Doubles.toArray(
            group.each(
                chains.subList(0, count),
                (chain, mode) ->
                    Logs.sum(
                        Tabulate.doubles(
                            WEIGHING,
                            i ->
                                parts
                                    .get(mode)
                                    .draw(chain.random)
                                    .map(
                                        point ->
                                            chain.evaluate(point, new double[point.length])
                                                - even.logDensity(point))
                                    .orElse(Double.NEGATIVE_INFINITY)))));
    double[] shares = Arrays.stream(logs).map(log -> Math.exp(log - Logs.sum(logs))).toArray();
    int[] heavy = Indices.where(count, mode -> !(shares[mode] < LEAST_SHARE));
    // A share that is a rough guess is raised, so that its mode is still offered.
    double[] kept =
        Tabulate.doubles(
            heavy, mode -> (Double.isNaN(shares[mode]) ? 1 : shares[mode]) + 0.1 / heavy.length);
    int[] starts =
        Resampling.systematic(
            Tabulate.doubles(heavy, mode -> Double.isNaN(shares[mode]) ? 1 : shares[mode]),
            CHAINS,
            new SplittableRandom(0));
    double step =
        Arrays.stream(starts).mapToDouble(k -> chains.get(heavy[k]).step).min().orElseThrow();
    List<ChainState> chosen = Tabulate.list(CHAINS, k -> group.newChain());
    group.each(
        chosen,
        (chain, k) -> {
          chain.step = step;
          return chain.moveTo(chains.get(heavy[starts[k]]).position);
        });
    return new Tuned(
        chosen,
        Optional.of(
                new ModeMixture(
                    Tabulate.list(heavy, parts::get),
                    Vectors.times(1 / Arrays.stream(kept).sum(), kept)))
            .filter(any -> heavy.length > 1),
        isComplete);
  }
}
