package org.riemannstein.api.density;

import java.util.List;

/** A density that is faster on many points at once than on one at a time. */
public interface BatchDensity extends Density {
  /** Returns {@link #logDensity} at each of some ambient points, in order. */
  double[] logDensities(List<double[]> points);

  @Override
  default double logDensity(double[] point) {
    return logDensities(List.of(point))[0];
  }
}
