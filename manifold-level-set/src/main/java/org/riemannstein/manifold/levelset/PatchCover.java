package org.riemannstein.manifold.levelset;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.sample.Logs;

/**
 * Grows patches out from the modes and the known points, the heaviest first, until they cover all
 * the mass.
 */
final class PatchCover {
  /** A point within this squared share of some patch's radius needs none of its own. */
  private static final double COVERED = 0.45;

  /** A patch's radius in its mode's widths. In a tail it grows with the distance. */
  private static final double WIDTHS = 2.5;

  private static final double TAIL_SHARE = 0.5;

  /** Patches this far below the heaviest, in the log of their mass, bring no others. */
  private static final double DEPTH = 19;

  /**
   * A patch that shrinks below this share of what the density allows lies beside a singular point.
   */
  private static final double PINCHED = 1e-3;

  private static final int MOST_PATCHES = 12_000;

  private record Candidate(double[] point, double logDensity, double logMass, List<Patch> near) {}

  final List<Patch> patches = new ArrayList<>();

  /** The log of a rough mass for each. */
  final List<Double> logMasses = new ArrayList<>();

  /** That of what was left uncovered at the limit of work. */
  final double logLeftOut;

  private final MethodRequest request;
  private final ScaleGroups groups;
  private final List<Mode> modes;
  private final RandomGenerator random;
  private final Queue<Candidate> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(own -> -own.logMass));

  PatchCover(MethodRequest request) {
    this.request = request;
    groups = new ScaleGroups(request.manifold());
    modes = Mode.listOf(new Survey(request.peaks(), true, true), groups);
    random = new SplittableRandom(request.seed());
    modes.forEach(mode -> add(mode.point(), mode.logDensity()));
    double usual = patches.get(0).logVolume();
    request
        .known()
        .forEach(
            known ->
                waiting.add(
                    new Candidate(
                        known.point(), known.logDensity(), known.logDensity() + usual, List.of())));
    long least = request.evaluations() * 3 / 4;
    double heaviest = Collections.max(logMasses);
    while (!waiting.isEmpty()
        && waiting.element().logMass > heaviest - DEPTH
        && patches.size() < MOST_PATCHES
        && request.evaluations() > least) {
      Candidate next = waiting.remove();
      if (!isCovered(next)) {
        request.workers().checkInterrupted();
        add(next.point, next.logDensity);
        heaviest = Math.max(heaviest, logMasses.get(logMasses.size() - 1));
      }
    }
    // Many candidates stand for each patch that is missing. The mass fell by DEPTH across the
    // cover, which tells over how many patches the rest of the tail falls by one.
    double across = Math.pow(patches.size(), 1.0 / request.manifold().dimension());
    double logShare = Math.log(Math.max(1, across / DEPTH) / probes());
    logLeftOut =
        Logs.sum(
            DoubleStream.concat(
                    DoubleStream.of(heaviest - 2 * DEPTH),
                    waiting.stream()
                        .filter(own -> !isCovered(own))
                        .mapToDouble(own -> own.logMass + logShare))
                .toArray());
  }

  private int probes() {
    return 4 * IntMath.pow(3, request.manifold().dimension() - 1);
  }

  /** A candidate of a patch can lie only in that one's neighbours. */
  private boolean isCovered(Candidate candidate) {
    for (Patch patch : candidate.near.isEmpty() ? patches : candidate.near) {
      if (patch.squaredRadius(candidate.point) < COVERED && !patch.isPinched) {
        return true;
      }
    }
    return candidate.near.stream()
        .anyMatch(patch -> patch.isPinched && patch.squaredRadius(candidate.point) < 1);
  }

  private void add(double[] point, double logDensity) {
    double[] allowed =
        modes.stream()
            .map(
                mode -> {
                  double[] widths = groups.perAxis(mode.widths());
                  double distance =
                      Vectors.norm(
                          Tabulate.doubles(
                              point.length,
                              axis -> (point[axis] - mode.point()[axis]) / widths[axis]));
                  return Vectors.times(Math.max(WIDTHS, TAIL_SHARE * distance), widths);
                })
            .min(Comparator.comparingDouble(radii -> Arrays.stream(radii).map(Math::log).sum()))
            .orElseThrow();
    Patch patch = new Patch(request.manifold(), point, allowed, PINCHED, random);
    for (Patch other : patches) {
      if (other.mayOverlap(patch)) {
        other.neighbours.add(patch);
        patch.neighbours.add(other);
      }
    }
    patch.neighbours.add(patch);
    patches.add(patch);
    List<double[]> rim =
        Stream.generate(
                () ->
                    patch.lift(
                        Vectors.times(
                            0.8,
                            Vectors.unit(
                                Vectors.gaussian(request.manifold().dimension(), random)))))
            .limit(patch.isPinched ? 0 : probes())
            .flatMap(Optional::stream)
            .map(Equations.Landing::point)
            .toList();
    double[] logs = request.logDensities(rim);
    double top = Arrays.stream(logs).reduce(logDensity, Math::max);
    logMasses.add(top + patch.logVolume());
    // A place with no density may lie beside one that has some, as at a bound.
    IntStream.range(0, logs.length)
        .forEach(
            k ->
                waiting.add(
                    new Candidate(
                        rim.get(k),
                        logs[k],
                        Math.max(logs[k], logDensity - 4) + patch.logVolume(),
                        patch.neighbours)));
  }
}
