package org.riemannstein.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.numerics.geometry.RattleStep;

/** A random walk with a step size for each curved factor and each flat axis. */
final class Walk {
  /** Between the best rates in one dimension and in many, 0.44 and 0.23. */
  static final double ACCEPTANCE = 0.3;

  /** Keeps the step finite under an improper density. */
  private static final double UNBOUNDED = 1e30;

  /** Lets a step shrink a millionfold in 70 rounds. */
  private static final double FAST_GAIN = 0.7;

  /** Lets it settle to within about a fifth. */
  private static final double SLOW_GAIN = 0.1;

  private record Group(int from, int to, double longest) {}

  private final Chain chain;
  private final SamplingRequest request;
  private final Manifold manifold;
  private final RattleStep motion;
  private final List<Group> groups = new ArrayList<>();

  Walk(Manifold manifold, Chain chain, SamplingRequest request) {
    this.manifold = manifold;
    this.chain = chain;
    this.request = request;
    motion = new RattleStep(manifold);
    for (Factor leaf : Factor.leavesOf(manifold)) {
      if (leaf.manifold().has(FlatSpace.class)) {
        IntStream.range(leaf.offset(), leaf.offset() + leaf.size())
            .forEach(axis -> groups.add(new Group(axis, axis + 1, UNBOUNDED)));
      } else {
        double longest = leaf.manifold().has(UnitSphere.class) ? 2 : UNBOUNDED;
        groups.add(new Group(leaf.offset(), leaf.offset() + leaf.size(), longest));
      }
    }
  }

  int groups() {
    return groups.size();
  }

  /**
   * Finds each axis's scale in three fifths of the warm-up, tunes a move's whole step in the rest,
   * and records the chain.
   */
  Points run(int warmup, double firstStep, double acceptance, Predicate<double[]> move) {
    double[] scales = findScales(warmup * 3 / 5);
    double step =
        Chain.tuneStep(
            warmup * 2 / 5, firstStep, acceptance, size -> move.test(Vectors.times(size, scales)));
    return chain.record(() -> move.test(Vectors.times(step, scales)));
  }

  /**
   * Moves one group at a time and returns each axis's step size. The steps change fast at first, so
   * that the walk also climbs to a far or sharp mode.
   */
  private double[] findScales(int rounds) {
    double[] scales = new double[manifold.ambientDimension()];
    Arrays.fill(scales, 0.5);
    for (int round = 0; round < rounds; round++) {
      double gain = round < rounds * 2 / 3 ? FAST_GAIN : SLOW_GAIN;
      for (Group group : groups) {
        double[] alone = new double[scales.length];
        Arrays.fill(alone, group.from, group.to, scales[group.from]);
        double change = Math.exp(gain * ((move(alone) ? 1 : 0) - ACCEPTANCE));
        Arrays.fill(
            scales, group.from, group.to, Math.min(group.longest, scales[group.from] * change));
      }
    }
    return scales;
  }

  /** Proposes one Gaussian step with these sizes, and says whether it was taken. */
  boolean move(double[] steps) {
    double[] momentum =
        manifold.project(chain.point(), Vectors.gaussian(steps.length, request.random()));
    GeodesicFlow.State start = new GeodesicFlow.State(chain.point(), momentum);
    GeodesicFlow.State end = motion.drift(start, steps).orElse(null);
    if (end == null) {
      return false;
    }
    double lost = Vectors.dot(momentum, momentum) - Vectors.dot(end.velocity(), end.velocity());
    return chain.offer(end.point(), lost / 2);
  }
}
