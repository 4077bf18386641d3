package org.riemannstein.integrators.charts;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;

/** A longitude and d − 1 latitudes, all of them 0 at a centre. */
record SphereChart(double[] centre, double[][] tangents) implements Chart {

  @Override
  public double halfLength(int axis) {
    return axis == 0 ? Math.PI : Math.PI / 2;
  }

  @Override
  public double place(double[] angles, double[] point) {
    System.arraycopy(centre, 0, point, 0, centre.length);
    double volume = 1;
    for (int k = 0; k < tangents.length; k++) {
      double cos = Math.cos(angles[k]);
      double sin = Math.sin(angles[k]);
      for (int axis = 0; axis < centre.length; axis++) {
        point[axis] = cos * point[axis] + sin * tangents[k][axis];
      }
      for (int power = 0; power < k; power++) {
        volume *= cos;
      }
    }
    return volume;
  }

  @Override
  public double locate(double[] point, double[] angles) {
    double inner = Vectors.dot(point, centre);
    double volume = 1;
    for (int k = 0; k < tangents.length; k++) {
      double height = Vectors.dot(point, tangents[k]);
      angles[k] = Math.atan2(height, inner);
      // Each radius stands once in the product of the cosines' powers.
      volume *= k == 0 ? 1 : inner;
      inner = Math.sqrt(inner * inner + height * height);
    }
    return volume;
  }
}
