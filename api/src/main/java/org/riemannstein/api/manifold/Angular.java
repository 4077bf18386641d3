package org.riemannstein.api.manifold;

import java.util.List;
import org.riemannstein.api.compute.Vectors;

/**
 * A manifold on which users state a distance as an angle that is not its length, as the angle of a
 * rotation is not.
 */
public interface Angular {
  /**
   * Returns the angle in radians between two ambient points, the least over any {@link Symmetry}.
   */
  double angle(double[] x, double[] y);

  /**
   * Returns the angle on any manifold: its own, or the root of the sum of its factors' squares, or
   * its geodesic distance, or failing those the chord.
   */
  static Angular of(Manifold manifold) {
    List<Factor> leaves = Factor.leavesOf(manifold);
    if (leaves.size() > 1) {
      List<Angular> parts = leaves.stream().map(leaf -> of(leaf.manifold())).toList();
      return (x, y) -> {
        double sum = 0;
        for (int k = 0; k < parts.size(); k++) {
          double own = parts.get(k).angle(leaves.get(k).of(x), leaves.get(k).of(y));
          sum += own * own;
        }
        return Math.sqrt(sum);
      };
    }
    Manifold leaf = leaves.get(0).manifold();
    Angular plain =
        leaf.has(UnitSphere.class)
            ? UnitSphere::angle
            : leaf.as(GeodesicDistance.class)
                .<Angular>map(metric -> metric::distance)
                .orElse((x, y) -> Math.sqrt(Vectors.squaredDistance(x, y)));
    return leaf.as(Angular.class)
        .or(
            () ->
                leaf.as(Symmetry.class)
                    .<Angular>map(symmetry -> (x, y) -> plain.angle(symmetry.nearestCopy(x, y), y)))
        .orElse(plain);
  }
}
