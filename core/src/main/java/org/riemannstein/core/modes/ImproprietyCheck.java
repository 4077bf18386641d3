package org.riemannstein.core.modes;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Looks for mass without end between walls. Every ray from the mode meets a wall of an oblique
 * strip, so this walk doubles its distance and steers by the best of some sideways steps.
 */
final class ImproprietyCheck {
  /** A billion breadths out, rounding is still far smaller than the gap between the walls. */
  private static final int DOUBLINGS = 30;

  /** Enough to stay, at every doubling, inside a strip in the plane or a rod in space. */
  private static final int TRIES = 256;

  /** Chords through the mode, of which the shortest gives the breadth. */
  private static final int CHORDS = 4;

  /** A walk may set out towards a closed end. */
  private static final int WALKS = 6;

  private final Objective objective;
  private final Mode mode;
  private final double[] widths;
  private final RandomGenerator random = new SplittableRandom(0);

  ImproprietyCheck(Objective objective, Mode mode) {
    this.objective = objective;
    this.mode = mode;
    double[] all = objective.groups().perAxis(mode.widths());
    widths = Tabulate.doubles(all.length, axis -> objective.isUnbounded(axis) ? all[axis] : 0);
  }

  /** Returns whether the density far along some strip falls no faster than 1 / distance. */
  boolean isEndless() {
    if (Arrays.stream(widths).filter(width -> width > 0).count() < 2) {
      return false;
    }
    double breadth =
        Stream.generate(this::ray).limit(CHORDS).mapToDouble(this::toWall).min().orElseThrow();
    return Double.isFinite(breadth) && IntStream.range(0, WALKS).anyMatch(walk -> escapes(breadth));
  }

  private boolean escapes(double breadth) {
    double[] heading = new double[widths.length];
    double[] heights = new double[DOUBLINGS];
    for (int k = 0; k < DOUBLINGS; k++) {
      double[] ahead = Vectors.times(Math.scalb(1.0, k), heading);
      double distance = Math.scalb(breadth, k);
      List<double[]> tries =
          Stream.generate(() -> Vectors.unit(Vectors.plus(ahead, random.nextDouble(), ray())))
              .limit(TRIES)
              .toList();
      double[] logs =
          objective.logDensities(tries.stream().map(step -> at(distance, step)).toList());
      double best = Doubles.max(logs);
      if (best < mode.logDensity() - Tails.NEGLIGIBLE_DEPTH) {
        return false;
      }
      heading = tries.get(Doubles.indexOf(logs, best));
      heights[k] = best;
    }
    // One step may land beside a curved ridge and the next upon it, so only many show the decay.
    double before = Doubles.max(Arrays.copyOfRange(heights, DOUBLINGS / 2 - 3, DOUBLINGS / 2));
    double after = Doubles.max(Arrays.copyOfRange(heights, DOUBLINGS - 3, DOUBLINGS));
    return before - after < DOUBLINGS / 2.0 * (Math.log(2) + Tails.LEAST_DECAY);
  }

  /** Returns a length at which both ends of a chord lie beyond walls, or infinity. */
  private double toWall(double[] ray) {
    for (int k = 0; k < DOUBLINGS; k++) {
      double length = Math.scalb(1.0, k);
      if (objective.isRuledOut(at(length, ray)) && objective.isRuledOut(at(-length, ray))) {
        return length;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns a random direction along the unbounded axes, in units of their widths. */
  private double[] ray() {
    return Vectors.unit(
        Arrays.stream(widths).map(width -> width > 0 ? random.nextGaussian() : 0).toArray());
  }

  private double[] at(double length, double[] direction) {
    return Tangents.step(
        objective.manifold(), mode.point(), length, Vectors.times(widths, direction));
  }
}
