package org.riemannstein.api.manifold;

/** Unit quaternions (w, x, y, z), scalar first, as rotations of space. */
public final class Quaternions {
  private Quaternions() {}

  /** Returns the rotation matrix of a unit quaternion, row by row. */
  public static double[] toMatrix(double[] quaternion) {
    double w = quaternion[0];
    double x = quaternion[1];
    double y = quaternion[2];
    double z = quaternion[3];
    return new double[] {
      1 - 2 * (y * y + z * z),
      2 * (x * y - w * z),
      2 * (x * z + w * y),
      2 * (x * y + w * z),
      1 - 2 * (x * x + z * z),
      2 * (y * z - w * x),
      2 * (x * z - w * y),
      2 * (y * z + w * x),
      1 - 2 * (x * x + y * y)
    };
  }
}
