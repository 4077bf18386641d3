package org.riemannstein.core.density;

import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.geometry.Tangents;

/** Gives a density with no gradient a score, by central differences along the manifold. */
public final class NumericalScore implements DifferentiableDensity {

  /** Each try may shorten the step a thousandfold. */
  private static final int MOST_TRIES = 12;

  /** Near the sixth root of the rounding unit, which suits a sixth-order formula. */
  private static final double LONGEST_STEP = 3e-3;

  /** The second difference of log p over the stencil, below which the formula is at rounding. */
  private static final double MOST_BEND = 1e-3;

  private final Manifold manifold;
  private final Density density;

  /** Differentiates the density's values, whether or not it has a score of its own. */
  public NumericalScore(Manifold manifold, Density density) {
    this.manifold = manifold;
    this.density = density;
  }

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
    double[] score = new double[point.length];
    for (double[] direction : Tangents.basis(manifold, point)) {
      score = Vectors.plus(score, slope(point, direction), direction);
    }
    return score;
  }

  /**
   * Returns the slope along a unit tangent. It shortens the step until log p hardly bends over it,
   * then extrapolates to sixth order.
   */
  public double slope(double[] point, double[] direction) {
    double here = logDensity(point);
    double curvature = Vectors.norm(manifold.meanCurvature(point));
    double longest =
        curvature > 0
            ? LONGEST_STEP / Math.max(1, curvature / manifold.dimension())
            : LONGEST_STEP * Math.max(1, Math.abs(Vectors.dot(point, direction)));
    double step = powerOfTwo(longest);
    double[] ends = ends(point, direction, 3 * step);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double bend = Math.abs(ends[0] + ends[1] - 2 * here);
      if (bend < MOST_BEND + 1e-12 * Math.abs(here)) {
        break;
      }
      step *=
          powerOfTwo(
              Double.isFinite(bend) ? Math.max(1e-3, Math.sqrt(0.4 * MOST_BEND / bend)) : 0.03);
      ends = ends(point, direction, 3 * step);
    }
    double[] near = ends(point, direction, step);
    double[] middle = ends(point, direction, 2 * step);
    return (45 * (near[0] - near[1]) - 9 * (middle[0] - middle[1]) + (ends[0] - ends[1]))
        / (60 * step);
  }

  private double[] ends(double[] point, double[] direction, double step) {
    return new double[] {
      logDensity(Tangents.step(manifold, point, step, direction)),
      logDensity(Tangents.step(manifold, point, -step, direction))
    };
  }

  /** Such a step along an axis is exact, however far out the point is. */
  private static double powerOfTwo(double length) {
    return Math.scalb(1.0, Math.getExponent(length));
  }
}
