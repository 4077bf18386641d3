package org.riemannstein.manifold.euclidean;

import java.util.List;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * The numbers x > 0. The ambient point is log x, so there is no boundary. Users give densities and
 * gradients in x, and the Jacobian is added for them.
 */
public final class Positive implements FlatSpace {
  private Positive() {}

  /** Returns the space. */
  public static Positive numbers() {
    return new Positive();
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public Coordinates coordinates() {
    return new Exponential();
  }

  @Override
  public String toString() {
    return "positive";
  }

  private static final class Exponential implements Coordinates {
    @Override
    public List<String> names() {
      return List.of("x");
    }

    @Override
    public double[] fromPoint(double[] point) {
      return new double[] {Math.exp(point[0])};
    }

    @Override
    public double[] toPoint(double[] coordinates) {
      return new double[] {Math.log(coordinates[0])};
    }

    @Override
    public double[] ambientScore(double[] point, double[] gradient) {
      return new double[] {Math.exp(point[0]) * gradient[0] + 1};
    }

    @Override
    public double logJacobian(double[] point) {
      return point[0];
    }
  }
}
