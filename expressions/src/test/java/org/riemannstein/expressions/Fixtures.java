package org.riemannstein.expressions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.expressions.functions.StandardFunctions;

/** Spaces that have little more than names, and short ways to parse on them. */
public final class Fixtures {
  public static final Functions FUNCTIONS = new Functions(List.of(new StandardFunctions()));
  public static final Manifold SPACE = new Named(List.of("x1", "x2", "x3"), false);
  public static final Manifold TORUS = new Named(List.of("theta1", "theta2"), true);
  public static final Manifold LINE = new Named(List.of("x"), false);

  private Fixtures() {}

  public static Manifold product(
      String firstName, Manifold first, String secondName, Manifold second) {
    Map<String, Manifold> factors = new LinkedHashMap<>();
    factors.put(firstName, first);
    factors.put(secondName, second);
    return new ProductSpace(factors);
  }

  public static DensityProgram program(String text, Manifold manifold) {
    return Expression.parseDensity(text, manifold, Optional.empty(), FUNCTIONS)
        .bind(0, Map.of(), new double[0][]);
  }

  public static Expression withData(String text, Manifold manifold, String... columns) {
    return Expression.parseDensity(text, manifold, Optional.of(List.of(columns)), FUNCTIONS);
  }

  public static double centralDifference(
      ToDoubleFunction<double[]> function, double[] point, int index) {
    double step = 1e-6;
    double[] above = point.clone();
    double[] below = point.clone();
    above[index] += step;
    below[index] -= step;
    return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * step);
  }

  private record Named(List<String> names, boolean angles) implements Manifold, Coordinates {
    @Override
    public boolean isAngle(int index) {
      return angles;
    }

    @Override
    public Coordinates coordinates() {
      return this;
    }

    @Override
    public int dimension() {
      return names.size();
    }

    @Override
    public int ambientDimension() {
      return angles ? 2 * names.size() : names.size();
    }

    @Override
    public double[] project(double[] point, double[] vector) {
      return vector;
    }

    @Override
    public double[] meanCurvature(double[] point) {
      return new double[point.length];
    }

    @Override
    public double[] nearestPoint(double[] ambient) {
      return ambient;
    }
  }
}
