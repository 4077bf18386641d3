package org.riemannstein.api.manifold;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers by which users know a point, such as angles on a torus. Expressions, files and Java
 * lambdas use these; plugins use ambient points. The defaults take the two to be the same.
 */
public interface Coordinates {
  /** Returns the names of the variables, in order. */
  List<String> names();

  /** Returns whether a variable is an angle in radians, of period 2π. */
  default boolean isAngle(int index) {
    return false;
  }

  /** Returns the coordinates of an ambient point, in a new array. */
  default double[] fromPoint(double[] point) {
    return point.clone();
  }

  /** Returns the ambient point with these coordinates; it is not finite if there is none. */
  default double[] toPoint(double[] coordinates) {
    return coordinates.clone();
  }

  /**
   * Returns the ambient gradient of log p + {@link #logJacobian}, given the gradient of log p in
   * these coordinates.
   */
  default double[] ambientScore(double[] point, double[] gradient) {
    return gradient;
  }

  /** Returns the log of the volume in these coordinates per unit of the manifold's volume. */
  default double logJacobian(double[] point) {
    return 0;
  }

  /** Returns the ambient coordinates under the names {@code prefix}1 to {@code prefix}count. */
  static Coordinates numbered(String prefix, int count) {
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    return () -> names;
  }
}
