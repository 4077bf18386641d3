package org.riemannstein.integrators.nuts;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/**
 * Chains that share a density, a metric and a centring, and adapt them together. Each has its own
 * random numbers, so the digits do not depend on the threads.
 */
final class ChainGroup {
  /** A step that is all but never accepted is cut by this factor at once. */
  private static final double CUT = 0.2;

  private static final int MOST_STARTS = 200;

  final PhaseSpace space;
  final Hierarchy hierarchy;
  final Workers workers;
  Metric metric;
  EffectCentring centring;

  private final DifferentiableDensity density;
  private final SplittableRandom seeds;
  private final int[] effects;
  private long left;
  private double power = 1;

  ChainGroup(
      Manifold manifold,
      DifferentiableDensity density,
      Workers workers,
      long seed,
      long evaluations) {
    this.density = density;
    this.workers = workers;
    space = new PhaseSpace(manifold);
    hierarchy = density.as(Hierarchy.class).orElseGet(() -> new PlainHierarchy(manifold, density));
    effects = hierarchy.effects();
    seeds = new SplittableRandom(seed);
    left = evaluations;
    centring = EffectCentring.none(effects.length);
    metric = Metric.diagonal(space, Products.ones(space.size));
  }

  /** Returns how many evaluations may still be made. */
  long left() {
    return left;
  }

  ChainState newChain() {
    ChainState chain = new ChainState(space, hierarchy, seeds.split());
    chain.configure(power, centring);
    return chain;
  }

  /** Returns chains at draws from the prior, under a power of the likelihood. */
  List<ChainState> fromPrior(int count, double firstPower) {
    power = firstPower;
    centring = EffectCentring.none(effects.length);
    List<ChainState> chains = Tabulate.list(count, k -> newChain());
    each(chains, (chain, k) -> start(chain));
    return chains;
  }

  /** A vague prior may overflow, so later tries start near the origin. */
  private boolean start(ChainState chain) {
    for (int tries = 0; tries < MOST_STARTS; tries++) {
      double[] point =
          tries < MOST_STARTS / 4
              ? priorDraw(chain.random)
              : space.manifold.startingPoint(chain.random);
      Arrays.stream(effects).forEach(axis -> point[axis] = chain.random.nextGaussian());
      if (Vectors.isFinite(point)
          && chain.moveTo(point)
          && (Math.abs(chain.logDensity) < 1e12 || tries > MOST_STARTS / 2)) {
        return true;
      }
    }
    throw new InvalidInputException(
        "the log density or its gradient is not finite wherever a chain tried to start; look for a"
            + " log or root of a negative number, or data that the priors rule out");
  }

  private double[] priorDraw(RandomGenerator random) {
    try {
      return hierarchy.drawPrior(random);
    } catch (InvalidInputException e) {
      // A prior that cannot be drawn from may still be explored.
      return space.manifold.startingPoint(random);
    }
  }

  /** Does some work with each chain and its number, side by side, and charges their evaluations. */
  <T> List<T> each(List<ChainState> chains, BiFunction<ChainState, Integer, T> work) {
    List<T> results = Tabulate.list(workers, chains.size(), k -> work.apply(chains.get(k), k));
    long spent = 0;
    for (ChainState chain : chains) {
      spent += chain.evaluations;
      chain.evaluations = 0;
    }
    left -= spent;
    if (density.has(FusedScore.class) && density instanceof Model model) {
      model.charge(spent);
    }
    return results;
  }

  /**
   * Runs each chain while it tunes its own step to an acceptance, by Robbins and Monro's rule. It
   * takes at most a tenth of the evaluations that are left.
   */
  List<List<Draw>> adapt(
      List<ChainState> chains, int iterations, double acceptance, int mostDoublings) {
    long allowance = left / 10 / chains.size();
    return each(
        chains,
        (chain, k) -> {
          NoUTurnTransition transition = new NoUTurnTransition(chain);
          List<Draw> draws = new ArrayList<>();
          for (int i = 0; i < iterations; i++) {
            workers.checkInterrupted();
            long share =
                Math.min(
                    allowance - chain.evaluations - 2L * (iterations - i),
                    8 * allowance / iterations);
            transition.advance(
                metric,
                Math.min(mostDoublings, LongMath.log2(Math.max(2, share), RoundingMode.DOWN)));
            double found = transition.acceptance();
            chain.step =
                Math.min(
                    2,
                    chain.step
                        * (found < 0.01 && i < 10
                            ? CUT
                            : Math.exp((found - acceptance) * 3 / Math.pow(i + 2, 0.7))));
            draws.add(chain.draw());
          }
          return draws;
        });
  }

  /**
   * Refits the centring to some draws, and returns them and their chains as they are under it and a
   * new power.
   */
  List<List<Draw>> recentre(List<ChainState> chains, List<List<Draw>> draws, double nextPower) {

    centring =
        effects.length == 0
            ? centring
            : centring.refitted(effects, draws.stream().flatMap(List::stream).toList(), workers);
    if (effects.length == 0 && nextPower == power) {
      return draws;
    }
    power = nextPower;
    return each(
        chains,
        (chain, k) -> {
          chain.configure(power, centring);
          List<Draw> moved = new ArrayList<>();
          boolean isSound = false;
          for (Draw draw : draws.get(k)) {
            isSound = chain.moveTo(centring.position(effects, draw));
            if (isSound) {
              moved.add(chain.draw());
            }
          }
          if (!isSound && start(chain)) {
            moved.add(chain.draw());
          }
          return moved;
        });
  }
}
