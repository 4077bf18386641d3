package org.riemannstein.integrators.charts;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * The shadow on a tangent space, for a manifold that offers nothing better. It covers only a patch
 * round its centre.
 */
final class TangentChart implements Chart {
  private static final int MOST_ITERATIONS = 200;

  /**
   * The share of the reach that a patch may span. Within the reach no two points have one shadow.
   */
  static final double SAFE_SHARE = 0.9;

  private final Manifold manifold;
  private final double[] centre;
  private final double[][] tangents;
  private final double radius;

  TangentChart(Manifold manifold, double[] centre, double[][] tangents, double reach) {
    this.manifold = manifold;
    this.centre = centre;
    this.tangents = tangents;
    radius = SAFE_SHARE * reach;
  }

  /**
   * Estimates how far one can leave the manifold along a normal, and still be nearest to where one
   * left: Federer's reach.
   */
  static double reach(Manifold manifold) {
    RandomGenerator random = new SplittableRandom(0);
    double reach = 1e6;
    for (int trial = 0; trial < 64; trial++) {
      double[] point = manifold.startingPoint(random);
      double[] way = Vectors.gaussian(point.length, random);
      double[] normal = Vectors.plus(way, -1, manifold.project(point, way));
      reach = Math.min(reach, manifold.dimension() / Vectors.norm(manifold.meanCurvature(point)));
      while (Vectors.norm(normal) > 1e-6
          && reach > 1e-9
          && !(Vectors.squaredDistance(
                  Tangents.step(manifold, point, SAFE_SHARE * reach, Vectors.unit(normal)), point)
              < 1e-4 * reach * reach)) {
        reach *= SAFE_SHARE;
      }
    }
    return reach;
  }

  @Override
  public double halfLength(int axis) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double place(double[] shadow, double[] point) {
    double[] found = centre;
    for (int i = 0; i < MOST_ITERATIONS && Vectors.norm(shadow) < radius; i++) {
      double[] offset = Vectors.plus(found, -1, centre);
      double[] missing = new double[centre.length];
      for (int k = 0; k < tangents.length; k++) {
        missing = Vectors.plus(missing, shadow[k] - Vectors.dot(offset, tangents[k]), tangents[k]);
      }
      if (Vectors.norm(missing) <= 1e-9 * Vectors.norm(shadow) + 1e-15 * Vectors.norm(centre)) {
        System.arraycopy(found, 0, point, 0, found.length);
        return volumeAt(found);
      }
      if (Vectors.norm(offset) > radius / SAFE_SHARE) {
        break;
      }
      found = Tangents.step(manifold, found, 1, missing);
    }
    return 0;
  }

  @Override
  public double locate(double[] point, double[] shadow) {
    double volume = volumeAt(point);
    for (int k = 0; volume > 0 && k < tangents.length; k++) {
      shadow[k] = Vectors.dot(Vectors.plus(point, -1, centre), tangents[k]);
    }
    return volume;
  }

  private double volumeAt(double[] point) {
    return Vectors.squaredDistance(point, centre) < radius * radius
        ? 1 / Tangents.shadow(manifold, point, tangents)
        : 0;
  }
}
