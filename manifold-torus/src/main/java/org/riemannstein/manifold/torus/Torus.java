package org.riemannstein.manifold.torus;

import java.util.LinkedHashMap;
import java.util.Map;
import org.riemannstein.api.manifold.ProductSpace;

/**
 * A product of circles, with the angles theta1, theta2, … in radians from −π to π. Its ambient
 * point is (cos θ₁, sin θ₁, cos θ₂, …).
 */
public final class Torus extends ProductSpace {
  private Torus(Map<String, Circle> circles) {
    super(circles);
  }

  /** Returns the torus of one or more angles. */
  public static Torus ofDimension(int dimension) {
    Map<String, Circle> circles = new LinkedHashMap<>();
    for (int i = 1; i <= dimension; i++) {
      circles.put("theta" + i, new Circle());
    }
    return new Torus(circles);
  }

  @Override
  public String toString() {
    return "torus(" + dimension() + ")";
  }
}
