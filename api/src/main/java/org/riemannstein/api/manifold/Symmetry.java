package org.riemannstein.api.manifold;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.riemannstein.api.compute.Vectors;

/**
 * A manifold on which some points count as one, as x and −x do for an axis. A density must be the
 * same at all of them.
 */
public interface Symmetry {
  /**
   * Returns the ambient points that count as this one, itself first. Each is a fixed linear
   * isometry of it.
   */
  List<double[]> copies(double[] point);

  /** Returns the copy of a point that is nearest to another point. */
  default double[] nearestCopy(double[] point, double[] other) {
    return Collections.min(
        copies(point), Comparator.comparingDouble(copy -> Vectors.squaredDistance(copy, other)));
  }
}
