package org.riemannstein.core.diagnosis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.NumericalScore;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Sample;

/** Checks that a density and its scores are what Stein's identity needs. */
final class DensityChecks {

  /** Points at which the gradient is tested. A wrong one is wrong nearly everywhere. */
  private static final int GRADIENT_PROBES = 8;

  /** Enough that one will cross any jump which bounds a tenth of the points. */
  private static final int SEGMENTS = 40;

  /** They leave a segment so short that no smooth change shows on it. */
  private static final int HALVINGS = 36;

  /** A smaller step in log p moves no mean by as much. */
  private static final double LEAST_JUMP = 1e-4;

  /** A jump this far below the peak, in log p, bounds under a millionth of the mass. */
  private static final double DEEPEST = 14;

  /**
   * The relative mismatch that rounding explains in a file's scores, which may have three digits.
   */
  private static final double FILE_TOLERANCE = 1e-2;

  /** The same for a computed gradient, well above the error of the finite differences. */
  private static final double COMPUTED_TOLERANCE = 1e-5;

  private final Sample sample;
  private final Manifold manifold;
  private final DifferentiableDensity density;
  private final RandomGenerator random = new SplittableRandom(0);

  DensityChecks(Sample sample, DifferentiableDensity density) {
    this.sample = sample;
    this.density = density;
    manifold = sample.manifold();
  }

  /**
   * Compares scores with finite differences, along the way to another point so that every axis
   * counts by its own scale.
   */
  Optional<Warning> gradientMismatch() {
    NumericalScore numerical = new NumericalScore(manifold, density);
    double[] gaps = new double[GRADIENT_PROBES];
    double size = 0;
    for (int k = 0; k < gaps.length && sample.hasScores(); k++) {
      int index = random.nextInt(sample.size());
      double[] point = sample.point(index);
      double[] other = sample.point(random.nextInt(sample.size()));
      double[] way = manifold.project(point, Vectors.plus(other, -1, point));
      double slope =
          Vectors.norm(way) == 0
              ? 0
              : Vectors.norm(way) * numerical.slope(point, Vectors.unit(way));
      // Far from the origin the steps themselves are rounded.
      double blur = 1e-12 * Vectors.norm(Vectors.times(point, sample.score(index)));
      gaps[k] =
          Double.isFinite(slope)
              ? Math.abs(slope - Vectors.dot(way, sample.score(index))) - blur
              : 0;
      size += Double.isFinite(slope) ? Math.min(100, Math.abs(slope)) / gaps.length : 0;
    }
    // A kink spoils a probe now and then, so the two worst are forgiven.
    double gap = Arrays.stream(gaps).sorted().toArray()[gaps.length - 3] / (1 + size);
    double tolerance = sample.points().hasScores() ? FILE_TOLERANCE : COMPUTED_TOLERANCE;
    if (gap <= tolerance + 1e-11 * Math.abs(sample.frame().peak())) {
      return Optional.empty();
    }
    String fault =
        "the supplied gradient differs from the log density's own slope by %.1e, relative, so the"
            + " estimates are biased; check its sign and coordinates, or leave it out";
    return Optional.of(
        WarningCode.GRADIENT_MISMATCH.warning(String.format(Locale.ROOT, fault, gap)));
  }

  /**
   * Follows segments through and past the points, halving towards wherever log p changes by more
   * than its score explains.
   */
  Optional<Warning> jump() {
    for (int k = 0; k < SEGMENTS && sample.size() > 1; k++) {
      double[] from = sample.point(random.nextInt(sample.size()));
      double[] chord = Vectors.plus(sample.point(random.nextInt(sample.size())), -1, from);
      double[] to = Tangents.step(manifold, from, k % 2 == 0 ? 1 : -0.7, chord);
      Optional<double[]> place =
          manifold.contains(to) ? findJump(end(from), end(to)) : Optional.empty();
      if (place.isPresent()) {
        return Optional.of(
            WarningCode.DENSITY_JUMPS.warning(
                "the density jumps or ends near "
                    + Sample.describe(manifold, place.get())
                    + ", which biases the estimates; choose a manifold whose boundary lies there,"
                    + " such as interval or cap, or smooth the density"));
      }
    }
    return Optional.empty();
  }

  private record End(double[] point, double logDensity, double[] score) {}

  private End end(double[] point) {
    double value = density.logDensity(point);
    return Double.isFinite(value)
        ? new End(point, value, manifold.project(point, density.score(point)))
        : new End(point, Double.NEGATIVE_INFINITY, new double[point.length]);
  }

  private Optional<double[]> findJump(End start, End finish) {
    End from = start;
    End to = finish;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double[] between =
          Tangents.step(manifold, from.point, 0.5, Vectors.plus(to.point, -1, from.point));
      if (!(unexplained(from, to) > LEAST_JUMP + 1e-12 * Math.abs(sample.frame().peak()))
          || !manifold.contains(between)) {
        return Optional.empty();
      }
      End middle = end(between);
      if (unexplained(from, middle) >= unexplained(middle, to)) {
        to = middle;
      } else {
        from = middle;
      }
    }
    // Where p falls smoothly to zero, or rises to a pole, the score grows without bound. At a jump
    // it does not.
    End upper = from.logDensity > to.logDensity ? from : to;
    boolean smoothSide =
        Math.abs(Vectors.dot(upper.score, Vectors.plus(to.point, -1, from.point))) < LEAST_JUMP;
    return smoothSide && upper.logDensity > sample.frame().peak() - DEEPEST
        ? Optional.of(upper.point)
        : Optional.empty();
  }

  private static double unexplained(End from, End to) {
    double change = from.logDensity == to.logDensity ? 0 : to.logDensity - from.logDensity;
    double[] chord = Vectors.plus(to.point, -1, from.point);
    return Math.abs(change - Vectors.dot(Vectors.plus(from.score, 1, to.score), chord) / 2);
  }
}
