package org.riemannstein.it;

import java.util.function.ToDoubleFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;

/** An ellipsoid with only the required methods, as a plugin's author would first write it. */
class Ellipsoid implements Manifold {
  final double[] axes;
  private final double[] inverseSquares;

  Ellipsoid(double a, double b, double c) {
    axes = new double[] {a, b, c};
    inverseSquares = new double[] {1 / (a * a), 1 / (b * b), 1 / (c * c)};
  }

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
    double[] normal = Vectors.unit(Vectors.times(inverseSquares, point));
    return Vectors.plus(vector, -Vectors.dot(normal, vector), normal);
  }

  /** H = −n div n. */
  @Override
  public double[] meanCurvature(double[] point) {
    double[] gradient = Vectors.times(inverseSquares, point);
    double[] normal = Vectors.unit(gradient);
    double trace = inverseSquares[0] + inverseSquares[1] + inverseSquares[2];
    double along = Vectors.dot(normal, Vectors.times(inverseSquares, normal));
    return Vectors.times((along - trace) / Vectors.norm(gradient), normal);
  }

  /** Newton's method on Lagrange's multiplier, which converges from below. */
  @Override
  public double[] nearestPoint(double[] ambient) {
    double multiplier = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < 3; k++) {
      multiplier = Math.max(multiplier, axes[k] * (Math.abs(ambient[k]) + 1e-12 - axes[k]));
    }
    double[] point = new double[3];
    for (int step = 0; step < 100; step++) {
      double level = -1;
      double slope = 0;
      for (int k = 0; k < 3; k++) {
        point[k] = ambient[k] / (1 + multiplier * inverseSquares[k]);
        level += point[k] * point[k] * inverseSquares[k];
        slope += 2 * point[k] * point[k] * inverseSquares[k] / (axes[k] * axes[k] + multiplier);
      }
      if (Math.abs(level) < 1e-15) {
        break;
      }
      multiplier += level / slope;
    }
    return point;
  }

  /** Returns the area over a unit of area on the unit sphere, at one of the sphere's points. */
  double stretch(double[] unit) {
    return axes[0]
        * axes[1]
        * axes[2]
        * Math.sqrt(Vectors.dot(unit, Vectors.times(inverseSquares, unit)));
  }

  /** Simpson's rule in the sphere's height, by even steps in its longitude: good to 1e-9. */
  double integral(ToDoubleFunction<double[]> function) {
    int steps = 1000;
    int turns = 96;
    double sum = 0;
    for (int i = 0; i <= steps; i++) {
      double height = 2.0 * i / steps - 1;
      double radius = Math.sqrt(1 - height * height);
      for (int j = 0; j < turns; j++) {
        double angle = 2 * Math.PI * j / turns;
        double[] unit = {radius * Math.cos(angle), radius * Math.sin(angle), height};
        double weight = i % steps == 0 ? 1 : 2 + 2 * (i % 2);
        sum += weight * stretch(unit) * function.applyAsDouble(Vectors.times(axes, unit));
      }
    }
    return sum * 2 / (3 * steps) * 2 * Math.PI / turns;
  }
}
