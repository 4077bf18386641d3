package com.example.doughnut;

import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * The hyperbolic plane, as the surface x3² − x1² − x2² = 1 in Minkowski's metric. No surface in
 * ordinary space has that metric, so the points live in the chart (x1, x2). Users see all three
 * coordinates, and densities are per unit of hyperbolic area.
 */
final class Hyperboloid implements FlatSpace, Coordinates {
  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return List.of("x1", "x2", "x3");
  }

  @Override
  public double[] fromPoint(double[] point) {
    return new double[] {point[0], point[1], height(point)};
  }

  @Override
  public double[] toPoint(double[] coordinates) {
    return new double[] {coordinates[0], coordinates[1]};
  }

  /** A unit of the chart holds 1 / x3 of hyperbolic area. */
  @Override
  public double logJacobian(double[] point) {
    return -Math.log(height(point));
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double height = height(point);
    return Vectors.plus(toPoint(gradient), (gradient[2] - 1 / height) / height, point);
  }

  private static double height(double[] point) {
    return Math.sqrt(1 + Vectors.dot(point, point));
  }
}
