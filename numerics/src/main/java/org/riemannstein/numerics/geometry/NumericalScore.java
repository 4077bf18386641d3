package org.riemannstein.numerics.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * Gives a density a score by central differences along the manifold, and ignores any of its own.
 */
public record NumericalScore(Manifold manifold, Density density) implements DifferentiableDensity {

  /** Each try may shorten the step a thousandfold. */
  private static final int MOST_TRIES = 12;

  /** Near the sixth root of the rounding unit, which suits a sixth-order formula. */
  private static final double LONGEST_STEP = 3e-3;

  /** The second difference of log p over the stencil, below which the formula is at rounding. */
  private static final double MOST_BEND = 1e-3;

  /** Returns the density itself if it has a score, and otherwise one that differentiates it. */
  public static DifferentiableDensity ifMissing(Manifold manifold, Density density) {
    return density
        .as(DifferentiableDensity.class)
        .orElseGet(() -> new NumericalScore(manifold, density));
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return DifferentiableDensity.super.as(ability).or(() -> density.as(ability));
  }

  @Override
  public double logDensity(double[] point) {
    return density.logDensity(point);
  }

  @Override
  public double[] score(double[] point) {
    return scores(List.of(point)).get(0);
  }

  /**
   * Returns the score at each of some points. All their differences are taken together, in a few
   * batches.
   */
  public List<double[]> scores(List<double[]> points) {
    List<Line> lines = new ArrayList<>();
    for (double[] point : points) {
      Arrays.stream(Tangents.basis(manifold, point))
          .forEach(way -> lines.add(new Line(point, way)));
    }
    double[] slopes = slopes(lines);
    List<double[]> scores = new ArrayList<>();
    for (int k = 0; k < slopes.length; ) {
      double[] score = new double[manifold.ambientDimension()];
      for (int end = k + manifold.dimension(); k < end; k++) {
        score = Vectors.plus(score, slopes[k], lines.get(k).direction);
      }
      scores.add(score);
    }
    return scores;
  }

  /** Returns the slope along a unit tangent. */
  public double slope(double[] point, double[] direction) {
    return slopes(List.of(new Line(point, direction)))[0];
  }

  /** A unit tangent at a point, with its step and the log density three steps to either side. */
  private final class Line {
    final double[] point;
    final double[] direction;
    double step;
    double here;
    double ahead;
    double behind;

    Line(double[] point, double[] direction) {
      this.point = point;
      this.direction = direction;
      double curvature = Vectors.norm(manifold.meanCurvature(point));
      step =
          powerOfTwo(
              curvature > 0
                  ? LONGEST_STEP / Math.max(1, curvature / manifold.dimension())
                  : LONGEST_STEP * Math.max(1, Math.abs(Vectors.dot(point, direction))));
    }

    double bend() {
      return Math.abs(ahead + behind - 2 * here);
    }
  }

  /** Shortens each step until log p hardly bends over it, then extrapolates to sixth order. */
  private double[] slopes(List<Line> lines) {
    double[] centres = at(lines, 0);
    IntStream.range(0, centres.length).forEach(k -> lines.get(k).here = centres[k]);
    List<Line> open = lines;
    for (int tries = 0; !open.isEmpty(); tries++) {
      double[] ends = at(open, 3, -3);
      for (int k = 0; k < open.size(); k++) {
        open.get(k).ahead = ends[2 * k];
        open.get(k).behind = ends[2 * k + 1];
      }
      Predicate<Line> isStraight = line -> line.bend() < MOST_BEND + 1e-12 * Math.abs(line.here);
      open = tries == MOST_TRIES ? List.of() : open.stream().filter(isStraight.negate()).toList();
      for (Line line : open) {
        double cut = Math.max(1e-3, Math.sqrt(0.4 * MOST_BEND / line.bend()));
        line.step *= powerOfTwo(Double.isFinite(line.bend()) ? cut : 0.03);
      }
    }
    double[] inner = at(lines, 1, -1, 2, -2);
    return Tabulate.doubles(
        lines.size(),
        k ->
            (45 * (inner[4 * k] - inner[4 * k + 1])
                    - 9 * (inner[4 * k + 2] - inner[4 * k + 3])
                    + (lines.get(k).ahead - lines.get(k).behind))
                / (60 * lines.get(k).step));
  }

  /** Returns log p at some multiples of each line's step. */
  private double[] at(List<Line> lines, int... multiples) {
    List<double[]> points = new ArrayList<>();
    for (Line line : lines) {
      for (int multiple : multiples) {
        points.add(
            multiple == 0
                ? line.point
                : Tangents.step(manifold, line.point, multiple * line.step, line.direction));
      }
    }
    return density instanceof BatchDensity batched
        ? batched.logDensities(points)
        : points.stream().mapToDouble(density::logDensity).toArray();
  }

  /** Such a step along an axis is exact, however far out the point is. */
  private static double powerOfTwo(double length) {
    return Math.scalb(1.0, Math.getExponent(length));
  }
}
