package org.riemannstein.core.modes;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;

/**
 * Coordinates in which a mode is about round: each curved factor is scaled as a whole, and the flat
 * axes are whitened together.
 */
public final class Metric {
  private final double[] centre;
  private final double[] widths;
  private final int[] flat;

  /** The Cholesky factor of the flat axes' correlation. */
  private final double[][] root;

  public Metric(Mode mode, ScaleGroups groups) {
    centre = mode.point();
    widths = groups.perAxis(mode.widths());
    flat =
        IntStream.range(0, centre.length).filter(axis -> groups.isFlat(groups.of(axis))).toArray();
    double[][] correlation = new double[flat.length][flat.length];
    for (int i = 0; i < flat.length; i++) {
      correlation[i][i] = 1e-9;
      for (double[] axis : mode.axes()) {
        for (int j = 0; j < flat.length; j++) {
          correlation[i][j] +=
              (axis[flat[i]] / widths[flat[i]]) * (axis[flat[j]] / widths[flat[j]]);
        }
      }
    }
    root =
        flat.length == 0
            ? correlation
            : new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlation), 1, 0)
                .getL()
                .getData();
  }

  public double[] whiten(double[] point) {
    double[] white = new double[point.length];
    for (int axis = 0; axis < white.length; axis++) {
      white[axis] = (point[axis] - centre[axis]) / widths[axis];
    }
    for (int i = 0; i < flat.length; i++) {
      for (int j = 0; j < i; j++) {
        white[flat[i]] -= root[i][j] * white[flat[j]];
      }
      white[flat[i]] /= root[i][i];
    }
    return white;
  }

  /** Returns the ambient vector that has these whitened coordinates. */
  public double[] colour(double[] white) {
    double[] vector = white.clone();
    for (int i = 0; i < flat.length; i++) {
      vector[flat[i]] = 0;
      for (int j = 0; j <= i; j++) {
        vector[flat[i]] += root[i][j] * white[flat[j]];
      }
    }
    return Vectors.times(widths, vector);
  }
}
