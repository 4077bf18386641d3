package org.riemannstein.integrators.nuts;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;

/** Chains that have warmed up, and give draws for as long as they are asked. */
public final class TunedChains {
  /** The number of chains. */
  public static final int COUNT = WarmUp.CHAINS;

  /**
   * Where jumps are mostly accepted, only one iteration in so many also takes a Hamiltonian step.
   */
  private static final int JUMPS_PER_STEP = 4;

  private static final double GOOD_ACCEPTANCE = 0.3;

  /** What one chain has met since the counts were last cleared. */
  private static final class Counts {
    long iterations;
    long divergences;
    long walls;
    long jumps;
    final List<double[]> divergentStarts = new ArrayList<>();
  }

  private final ChainGroup group;
  private final WarmUp.Tuned tuned;
  private final List<NoUTurnTransition> transitions;
  private List<Counts> counts = Tabulate.list(COUNT, k -> new Counts());
  private int jumpsPerStep = 1;

  /** Warms up, within so many evaluations. */
  public TunedChains(
      Manifold manifold,
      DifferentiableDensity density,
      Workers workers,
      long seed,
      long evaluations) {
    group = new ChainGroup(manifold, density, workers, seed, evaluations);
    tuned = WarmUp.of(group);
    transitions = tuned.chains().stream().map(NoUTurnTransition::new).toList();
  }

  /** Returns how many evaluations may still be made. */
  public long left() {
    return group.left();
  }

  /**
   * Runs each chain for so many stretches of draws, and returns for each chain what was made of its
   * number and each stretch. A stretch that the evaluations do not reach the end of is dropped.
   */
  public <T> List<List<T>> run(
      int stretches, int length, long evaluations, BiFunction<Integer, List<Draw>, T> digest) {
    // A last transition may pass the allowance, but never the evaluations that are left.
    long ceiling = left() / COUNT - (2 << NoUTurnTransition.MOST_DOUBLINGS);
    long allowance = Math.min(evaluations / COUNT, ceiling);
    transitions.forEach(transition -> transition.halveUntil(ceiling));
    return group.each(
        tuned.chains(),
        (chain, k) -> {
          List<T> digests = new ArrayList<>();
          while (digests.size() < stretches) {
            group.workers.checkInterrupted();
            List<Draw> draws = new ArrayList<>(length);
            while (draws.size() < length && chain.evaluations < allowance) {
              draws.add(next(k));
            }
            if (draws.size() < length) {
              break;
            }
            digests.add(digest.apply(k, draws));
          }
          return digests;
        });
  }

  private Draw next(int index) {
    ChainState chain = tuned.chains().get(index);
    Counts own = counts.get(index);
    if (tuned.jumps().isPresent() && tuned.jumps().get().jump(chain)) {
      own.jumps++;
    }
    if (own.iterations++ % jumpsPerStep == 0) {
      NoUTurnTransition.End end =
          transitions.get(index).advance(group.metric, NoUTurnTransition.MOST_DOUBLINGS);
      own.walls += end == NoUTurnTransition.End.WALL ? 1 : 0;
      if (end == NoUTurnTransition.End.DIVERGED && own.divergences++ < 100) {
        own.divergentStarts.add(chain.draw().point());
      }
    }
    return chain.draw();
  }

  /** Leans on jumps if they are taken, and clears the counts. */
  public void retune() {

    jumpsPerStep = rate(own -> own.jumps) > GOOD_ACCEPTANCE ? JUMPS_PER_STEP : 1;
    counts = Tabulate.list(COUNT, k -> new Counts());
  }

  private double rate(ToLongFunction<Counts> events) {
    return counts.stream().mapToLong(events).sum()
        / (double) Math.max(1, counts.stream().mapToLong(own -> own.iterations).sum());
  }

  /** Returns the share of transitions that have diverged. */
  public double divergenceRate() {
    return jumpsPerStep * rate(own -> own.divergences);
  }

  /** Returns the share that have met a place with no density. */
  public double wallRate() {
    return jumpsPerStep * rate(own -> own.walls);
  }

  /** Returns some ambient points at which divergent transitions ended. */
  public List<double[]> divergentPoints() {
    return counts.stream().flatMap(own -> own.divergentStarts.stream()).toList();
  }

  /**
   * Returns the Gaussians of the modes, if there are several. They are of standardised positions.
   */
  public Optional<ModeMixture> modes() {
    return tuned.jumps();
  }

  /** Returns whether every heavy mode that was found is among those. */
  public boolean hasAllModes() {
    return tuned.isComplete();
  }

  /** Returns the density's hierarchy, which may be empty. */
  public Hierarchy hierarchy() {
    return group.hierarchy;
  }

  /** Returns the operator's drift H + Πs at a draw. */
  public double[] operatorDrift(Draw draw) {
    return group.space.operatorDrift(draw.position(), draw.score());
  }

  /**
   * Returns log p − log q at so many draws for each chain from a proposal q, of standardised
   * positions.
   */
  public double[] logRatios(ModeMixture proposal, int count) {
    return Doubles.concat(
        group
            .each(
                Tabulate.list(COUNT, k -> group.newChain()),
                (probe, k) ->
                    Tabulate.doubles(
                        count,
                        i ->
                            proposal
                                .draw(probe.random)
                                .map(
                                    point ->
                                        probe.evaluate(point, probe.score)
                                            - proposal.logDensity(point))
                                .orElse(Double.NEGATIVE_INFINITY)))
            .toArray(double[][]::new));
  }

  /** Returns the step, in the metric's units. */
  public double step() {
    return tuned.chains().get(0).step;
  }
}
