package org.riemannstein.manifold.sphere.internal;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.api.compute.Vectors;

/**
 * Slices Sᵈ by its last coordinate, whose depth t = (1 − x_last)/2 below the pole follows Beta(d/2,
 * d/2).
 */
public final class Latitudes {
  private Latitudes() {}

  /** Returns the log of the volume of Sᵈ down to a depth. */
  public static double logVolume(int dimension, double depth) {
    return Math.log(2 * share(dimension, depth))
        + (dimension + 1) / 2.0 * Math.log(Math.PI)
        - Gamma.logGamma((dimension + 1) / 2.0);
  }

  /** Maps a cube of d dimensions to Sᵈ down to a depth, keeping measure. */
  public static double[] fromCube(double[] place, double deepest) {
    if (place.length == 1) {
      double angle = 2 * Math.asin(Math.sqrt(deepest)) * (2 * place[0] - 1);
      return new double[] {Math.sin(angle), Math.cos(angle)};
    }
    return lift(fromCube(Arrays.copyOfRange(place, 1, place.length), 1), place[0], deepest);
  }

  /**
   * Raises a point of Sᵈ⁻¹ to the latitude above which lies a fraction of the volume down to a
   * depth.
   */
  public static double[] lift(double[] direction, double fraction, double deepest) {
    int dimension = direction.length;
    double whole = share(dimension, deepest);
    double depth =
        deepest
            * (dimension == 2
                ? fraction
                : new BrentSolver(1e-15, 1e-15)
                    .solve(500, t -> share(dimension, t * deepest) / whole - fraction, 0, 1));
    double[] point =
        Arrays.copyOf(Vectors.times(2 * Math.sqrt(depth * (1 - depth)), direction), dimension + 1);
    point[dimension] = 1 - 2 * depth;
    return point;
  }

  private static double share(int dimension, double depth) {
    return depth <= 0
        ? 0
        : depth >= 1 ? 1 : Beta.regularizedBeta(depth, dimension / 2.0, dimension / 2.0);
  }
}
