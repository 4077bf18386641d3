package org.riemannstein.core.density;

import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.geometry.Tangents;

/** Gives a density with no gradient a score, by central differences along the manifold. */
public final class NumericalScore implements DifferentiableDensity {
  private static final int MOST_TRIES = 12;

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
    double here = logDensity(point);
    double[] score = new double[point.length];
    for (double[] direction : Tangents.basis(manifold, point)) {
      score = Vectors.plus(score, slope(point, here, direction), direction);
    }
    return score;
  }

  /** Adjusts the step until log p bends by about 1e-5 over it, then extrapolates to sixth order. */
  private double slope(double[] point, double here, double[] direction) {
    double curvature = Vectors.norm(manifold.meanCurvature(point));
    double longest =
        curvature > 0
            ? 3e-3 / Math.max(1, curvature / manifold.dimension())
            : 3e-3 * Math.max(1, Math.abs(Vectors.dot(point, direction)));
    double step = longest;
    double[] ends = ends(point, direction, 3 * step);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double bend = Math.abs(ends[0] + ends[1] - 2 * here);
      if (bend < 1e-3 + 1e-12 * Math.abs(here)) {
        break;
      }
      step *= Double.isFinite(bend) ? Math.max(1e-3, Math.sqrt(2e-4 / bend)) : 0.03;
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
}
