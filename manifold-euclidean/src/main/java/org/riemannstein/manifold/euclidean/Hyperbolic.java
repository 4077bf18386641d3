package org.riemannstein.manifold.euclidean;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * Hyperbolic space of curvature −1, as the hyperboloid x1 to x(d + 1) whose last coordinate is at
 * least 1, with densities per unit of hyperbolic volume. The ambient point is the tangent at the
 * apex that leads to x, so a density that is normal in distance keeps its light tails.
 */
public final class Hyperbolic implements FlatSpace {
  private final int dimension;
  private final Coordinates coordinates;

  private Hyperbolic(int dimension) {
    this.dimension = dimension;
    coordinates = new Sheet(Coordinates.numbered("x", dimension + 1).names());
  }

  /** Returns Hᵈ for d ≥ 1: the plane is 2. */
  public static Hyperbolic ofDimension(int dimension) {
    if (dimension < 1) {
      throw new InvalidInputException(
          "a hyperbolic space's dimension must be at least 1, not " + dimension);
    }
    return new Hyperbolic(dimension);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public String toString() {
    return "hyperbolic(" + dimension + ")";
  }

  private record Sheet(List<String> names) implements Coordinates {
    /** The share by which rounding may change the last coordinate. */
    private static final double ROUNDING = 0.01;

    /** Below this radius three terms of a series are more accurate than coth r − 1 / r. */
    private static final double SERIES_RADIUS = 0.03;

    @Override
    public double[] fromPoint(double[] point) {
      double radius = Vectors.norm(point);
      double[] place = Arrays.copyOf(Vectors.times(stretch(radius), point), point.length + 1);
      place[point.length] = Math.cosh(radius);
      return place;
    }

    @Override
    public double[] toPoint(double[] place) {
      double[] across = Arrays.copyOf(place, place.length - 1);
      double sinh = Vectors.norm(across);
      double cosh = Math.hypot(1, sinh);
      double radius = Math.log1p(sinh + sinh * (sinh / (1 + cosh)));
      boolean onSheet = Math.abs(place[across.length] - cosh) <= ROUNDING * cosh;
      return Vectors.times(onSheet ? 1 / stretch(radius) : Double.NaN, across);
    }

    @Override
    public double[] ambientScore(double[] point, double[] gradient) {
      double radius = Vectors.norm(point);
      double stretch = stretch(radius);
      double[] across = Arrays.copyOf(gradient, point.length);
      double outward =
          growth(radius) * (stretch * Vectors.dot(across, point) + point.length - 1)
              + stretch * gradient[point.length];
      return Vectors.plus(Vectors.times(stretch, across), outward, point);
    }

    /** Stays finite where sinh r overflows. */
    @Override
    public double logJacobian(double[] point) {
      double radius = Vectors.norm(point);
      return radius == 0
          ? 0
          : (point.length - 1) * (radius + Math.log(-Math.expm1(-2 * radius) / (2 * radius)));
    }

    private static double stretch(double radius) {
      return radius == 0 ? 1 : Math.sinh(radius) / radius;
    }

    /** Returns the slope of the log of the stretch, over r. */
    private static double growth(double radius) {
      double square = radius * radius;
      return radius < SERIES_RADIUS
          ? 1.0 / 3 - square / 45 + 2 * square * square / 945
          : (radius / Math.tanh(radius) - 1) / square;
    }
  }
}
