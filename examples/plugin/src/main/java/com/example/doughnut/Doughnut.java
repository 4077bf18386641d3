package com.example.doughnut;

import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;

/**
 * The surface of a tube of radius 1, whose centre line is a circle of the given radius round the x3
 * axis.
 */
record Doughnut(double radius) implements Manifold, UniformDraws {
  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public int ambientDimension() {
    return 3;
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    double[] normal = normal(point);
    return Vectors.plus(vector, -Vectors.dot(normal, vector), normal);
  }

  /** H is minus the normal, times the sum of the principal curvatures. */
  @Override
  public double[] meanCurvature(double[] point) {
    return Vectors.times(radius / Math.hypot(point[0], point[1]) - 2, normal(point));
  }

  @Override
  public double[] nearestPoint(double[] ambient) {
    return Vectors.plus(centre(ambient), 1, normal(ambient));
  }

  /** The outside of the ring has more area than the inside. */
  @Override
  public double[] drawUniform(RandomGenerator random) {
    double tube =
        ExactDraws.byRejection(
            () -> new double[] {random.nextDouble(2 * Math.PI)},
            angle -> Math.log((radius + Math.cos(angle[0])) / (radius + 1)),
            random)[0];
    return at(random.nextDouble(2 * Math.PI), tube);
  }

  double[] at(double ring, double tube) {
    double fromAxis = radius + Math.cos(tube);
    return new double[] {fromAxis * Math.cos(ring), fromAxis * Math.sin(ring), Math.sin(tube)};
  }

  private double[] centre(double[] point) {
    return Vectors.times(radius, Vectors.unit(new double[] {point[0], point[1], 0}));
  }

  private double[] normal(double[] point) {
    return Vectors.unit(Vectors.plus(point, -1, centre(point)));
  }
}
