package org.riemannstein.samplers;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;

/** The state of a Markov chain, with the Metropolis rule. */
final class Chain {
  static final Parameter<Integer> WARMUP =
      Parameter.integer("warmup", "The steps that adapt the chain, and are then dropped.")
          .atLeast(0)
          .atMost(10_000_000)
          .withDefault(1000);

  /**
   * The chain starts from the best of this many random points, which spares it most of the climb.
   */
  private static final int STARTS = 64;

  /** A step this many times the scales already crosses the density. */
  private static final double LONGEST_STEP = 4;

  /**
   * The gain falls as this power of the count, which must lie between ½ and 1 for it to converge.
   */
  private static final double GAIN_DECAY = 0.7;

  private final Manifold manifold;
  private final SamplingRequest request;
  private double[] point;
  private double logDensity = Double.NEGATIVE_INFINITY;

  /**
   * Starts from the best of some random points, trying longer if the density is zero at them all.
   */
  Chain(Manifold manifold, SamplingRequest request) {
    this.manifold = manifold;
    this.request = request;
    point = manifold.startingPoint(request.random());
    for (int i = 0;
        i < STARTS || (logDensity == Double.NEGATIVE_INFINITY && i < 100 * STARTS);
        i++) {
      double[] trial = manifold.startingPoint(request.random());
      double value = logDensityAt(trial);
      if (value > logDensity) {
        point = trial;
        logDensity = value;
      }
    }
    if (logDensity == Double.NEGATIVE_INFINITY) {
      throw new InvalidInputException(
          "the log density is -Infinity wherever the chain tried to start; write it so that it does"
              + " not underflow, or give points from a file");
    }
  }

  double[] point() {
    return point;
  }

  /**
   * Moves to a proposal with probability p(new) / p(old) · exp(logCorrection), and says whether it
   * did.
   */
  boolean offer(double[] proposal, double logCorrection) {
    RunInterruptedException.throwIfInterrupted();
    double value = logDensityAt(proposal);
    if (!(Math.log(request.random().nextDouble()) < value - logDensity + logCorrection)) {
      return false;
    }
    point = proposal;
    logDensity = value;
    return true;
  }

  private double logDensityAt(double[] place) {
    if (!Vectors.isFinite(place) || !manifold.contains(place)) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = request.density().logDensity(place);
    if (Double.isNaN(value) || value == Double.POSITIVE_INFINITY) {
      throw new InvalidInputException(
          String.format(
              "the log density is %s at %s = %s; it must be finite, so look for a log or root of a"
                  + " negative number, or choose a manifold that ends where the density does",
              value,
              manifold.coordinates().names(),
              Arrays.toString(manifold.coordinates().fromPoint(place))));
    }
    return value;
  }

  /** Makes the transitions, each of which says whether it moved, and keeps every state. */
  Points record(BooleanSupplier transition) {
    int[] accepted = {0};
    Points states =
        Points.generate(
            Points.Origin.CHAIN,
            request.count(),
            i -> {
              if (i % 256 == 0) {
                request.progress(i / (double) request.count());
              }
              accepted[0] += transition.getAsBoolean() ? 1 : 0;
              return point;
            });
    return states.withStatistic("acceptanceRate", accepted[0] / (double) request.count());
  }

  /**
   * Finds the step at which a move is accepted at the wanted rate, after Robbins and Monro, "A
   * stochastic approximation method", Annals of Mathematical Statistics 22, 1951.
   */
  static double tuneStep(int tries, double first, double rate, DoublePredicate move) {
    double step = first;
    for (int i = 0; i < tries; i++) {
      // Where every move is accepted, as under a uniform density, nothing else stops the growth.
      double excess = (move.test(step) ? 1 : 0) - rate;
      step = Math.min(LONGEST_STEP, step * Math.exp(excess * 2 / Math.pow(i + 10, GAIN_DECAY)));
    }
    return step;
  }
}
