package org.riemannstein.integrators.variates;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.result.Figure;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.nuts.ChartGaussian;
import org.riemannstein.integrators.nuts.Draw;
import org.riemannstein.integrators.nuts.ModeMixture;
import org.riemannstein.integrators.nuts.TunedChains;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;

/**
 * The evidence by the optimal bridge of Meng and Wong (Statistica Sinica 6, 1996), between the
 * chains and Gaussians that were fitted to an earlier stretch of them.
 */
final class BridgeSampling {
  static final int MOST_PROPOSALS = 400_000;
  private static final int FIRST_PROPOSALS = 4096;

  /** The margin that the log evidence should reach. */
  private static final double GOAL = 0.02;

  /** One draw in so many serves. */
  private static final int STRIDE = 2;

  private static final double WIDTH = 2.4;
  private static final int ITERATIONS = 30;

  /** With fewer draws that both sides reach, their own number is too uncertain to trust. */
  private static final double LEAST_OVERLAP = 30;

  private final TunedChains chains;
  private final ModeMixture proposal;
  private final List<List<double[]>> byChain =
      Tabulate.list(TunedChains.COUNT, k -> new ArrayList<>());
  private double[] atProposals = {};
  private Optional<Figure> estimate = Optional.empty();

  BridgeSampling(Atlas atlas, TunedChains chains, List<Draw> earlier) {
    this.chains = chains;
    Collection<List<double[]>> byMode =
        earlier.stream()
            .map(Draw::position)
            .collect(
                Collectors.groupingBy(
                    position -> chains.modes().map(modes -> modes.modeOf(position)).orElse(0),
                    TreeMap::new,
                    Collectors.toList()))
            .values();
    List<List<double[]>> fitted =
        byMode.stream().filter(own -> own.size() * 200 > earlier.size()).toList();
    double total = fitted.stream().mapToInt(List::size).sum();
    proposal =
        new ModeMixture(
            fitted.stream().map(own -> new ChartGaussian(atlas, own)).toList(),
            fitted.stream().mapToDouble(own -> own.size() / total).toArray());
  }

  /**
   * Returns how many more proposals the goal needs, up to so many; 0 if it is met or too few would
   * be added.
   */
  int proposalsWanted(long most) {
    int count = atProposals.length;
    double margin = estimate.map(Figure::margin).orElse(Double.POSITIVE_INFINITY);
    double wanted =
        count == 0
            ? FIRST_PROPOSALS
            : count * Doubles.constrainToRange(1.1 * Math.pow(margin / GOAL, 2) - 1, 0.3, 5);
    int more = (int) Math.min(wanted, Math.min(most, MOST_PROPOSALS - count));
    return margin <= GOAL || more <= count / 4 ? 0 : more;
  }

  /** Returns how many more draws the chains should make to match so many more proposals. */
  int drawsWanted(int proposals) {
    return STRIDE
        * (atProposals.length
            + proposals
            - byChain.stream().flatMap(List::stream).mapToInt(own -> own.length).sum());
  }

  /** Adds about so many draws from the proposal, and returns whether there were any. */
  boolean propose(int count) {
    if (count < TunedChains.COUNT) {
      return false;
    }
    atProposals =
        Doubles.concat(atProposals, chains.logRatios(proposal, count / TunedChains.COUNT));
    estimate = Optional.of(solve());
    return true;
  }

  /** Returns log p − log q at those of a chain's draws that serve. */
  double[] logRatios(List<Draw> draws) {
    return Tabulate.doubles(
        draws.size() / STRIDE,
        k ->
            draws.get(k * STRIDE).logDensity()
                - proposal.logDensity(draws.get(k * STRIDE).position()));
  }

  /** Adds those of a chain's next draws. */
  void add(int chain, double[] logRatios) {
    byChain.get(chain).add(logRatios);
  }

  /** Returns the log evidence as of the last proposals. */
  Optional<Figure> estimate() {
    return estimate;
  }

  /** Each side counts by its number, so the chains' is thinned to the proposals'. */
  private Figure solve() {
    List<double[]> each =
        byChain.stream()
            .map(own -> Doubles.concat(own.toArray(double[][]::new)))
            .map(
                all ->
                    Indices.pick(
                        all, Indices.spread(all.length, atProposals.length / TunedChains.COUNT)))
            .toList();
    double[] atDraws = Doubles.concat(each.toArray(double[][]::new));
    double odds = Math.log(atDraws.length / (double) atProposals.length);
    // Draws beyond a local chart's reach have an infinite ratio.
    double[] reached = Arrays.stream(atDraws).filter(Double::isFinite).toArray();
    double log = reached.length == 0 ? 0 : Quantiles.median().compute(reached);
    double[] fromProposals = {};
    double[] fromDraws = {};
    for (int turn = 0; turn < ITERATIONS; turn++) {
      double shift = odds - log;
      fromProposals =
          Tabulate.doubles(atProposals.length, i -> 1 / (1 + Math.exp(-atProposals[i] - shift)));
      fromDraws = Tabulate.doubles(atDraws.length, i -> 1 / (1 + Math.exp(atDraws[i] + shift)));
      double change = Math.log(Stats.meanOf(fromProposals) / Stats.meanOf(fromDraws)) - odds;
      log += Double.isFinite(change) ? change : 0;
      if (!(Math.abs(change) > 1e-6)) {
        break;
      }
    }
    int[] chainOfRow =
        IntStream.range(0, each.size())
            .flatMap(k -> Arrays.stream(each.get(k)).mapToInt(any -> k))
            .toArray();
    double error =
        Math.hypot(
            Chains.of(atDraws.length, row -> chainOfRow[row]).standardError(fromDraws)
                / Stats.meanOf(fromDraws),
            Stats.of(fromProposals).populationStandardDeviation()
                / Stats.meanOf(fromProposals)
                / Math.sqrt(fromProposals.length));
    return new Figure(
        log,
        Arrays.stream(fromProposals).sum() >= LEAST_OVERLAP && error >= 0
            ? WIDTH * error + 1e-12 * Math.abs(log)
            : Double.POSITIVE_INFINITY);
  }
}
