package org.riemannstein.manifold.matrix.internal;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;

/**
 * The rotations of space as three turns, about axes at right angles, after a central rotation:
 * Tait–Bryan angles.
 */
public final class TurnChart implements Chart {
  /** A turn by an angle has √2 times that length. */
  private static final double VOLUME = Math.sqrt(8);

  /** The rows are the axes, in the body's frame. */
  private final double[] axes;

  /** The centre, times the transpose of the axes. */
  private final double[] left;

  /** Turns about the axes of three orthonormal tangents. */
  public TurnChart(double[] centre, double[][] tangents) {
    axes = new double[9];
    for (int k = 0; k < 3; k++) {
      double[] skew = Flat.times(Flat.transpose(centre, 3), tangents[k], 3);
      System.arraycopy(Vectors.unit(new double[] {skew[7], skew[2], skew[3]}), 0, axes, 3 * k, 3);
    }
    left = Flat.times(centre, Flat.transpose(axes, 3), 3);
  }

  @Override
  public double halfLength(int axis) {
    return axis == 1 ? Math.PI / 2 : Math.PI;
  }

  @Override
  public double place(double[] angles, double[] point) {
    double ca = Math.cos(angles[0]);
    double sa = Math.sin(angles[0]);
    double cb = Math.cos(angles[1]);
    double sb = Math.sin(angles[1]);
    double cc = Math.cos(angles[2]);
    double sc = Math.sin(angles[2]);
    // Rz(c) Ry(b) Rx(a).
    double[] turn = {
      cc * cb,
      cc * sb * sa - sc * ca,
      cc * sb * ca + sc * sa,
      sc * cb,
      sc * sb * sa + cc * ca,
      sc * sb * ca - cc * sa,
      -sb,
      cb * sa,
      cb * ca
    };
    multiply(left, turn, point);
    System.arraycopy(point, 0, turn, 0, 9);
    multiply(turn, axes, point);
    return VOLUME * cb;
  }

  private static void multiply(double[] a, double[] b, double[] product) {
    for (int row = 0; row < 9; row += 3) {
      for (int column = 0; column < 3; column++) {
        product[row + column] =
            a[row] * b[column] + a[row + 1] * b[3 + column] + a[row + 2] * b[6 + column];
      }
    }
  }

  @Override
  public double locate(double[] point, double[] angles) {
    double[] turn =
        Flat.times(Flat.times(Flat.transpose(left, 3), point, 3), Flat.transpose(axes, 3), 3);
    double level = Math.sqrt(turn[0] * turn[0] + turn[3] * turn[3]);
    angles[0] = Math.atan2(turn[7], turn[8]);
    angles[1] = Math.atan2(-turn[6], level);
    angles[2] = Math.atan2(turn[3], turn[0]);
    return VOLUME * level;
  }
}
