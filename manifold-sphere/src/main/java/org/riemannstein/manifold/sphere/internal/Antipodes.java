package org.riemannstein.manifold.sphere.internal;

import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Symmetry;

/** The symmetry of an axis: x and −x are one point. */
public final class Antipodes implements Symmetry {
  /** Creates the symmetry. */
  public Antipodes() {}

  @Override
  public List<double[]> copies(double[] point) {
    return List.of(point.clone(), Vectors.times(-1, point));
  }

  @Override
  public double[] nearestCopy(double[] point, double[] other) {
    return Vectors.times(Vectors.dot(point, other) < 0 ? -1 : 1, point);
  }
}
