package org.riemannstein.numerics.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;

/**
 * The references that a Stein kernel takes from the points. Parts of a sample share them, and so
 * share the kernel.
 *
 * @param centre the mean of each flat axis, and 0 on curved ones
 * @param unit the mean absolute deviation of each standardized axis, and otherwise 1
 * @param boundaryUnit for each factor of a product the mean boundary weight, which puts the factors
 *     on one footing
 * @param peak the greatest log p
 */
public record Frame(double[] centre, double[] unit, double[] boundaryUnit, double peak)
    implements Serializable {
  static Frame of(Manifold manifold, Points points, double peak) {
    List<Factor> leaves = Factor.leavesOf(manifold);
    double[] centre = new double[manifold.ambientDimension()];
    double[] unit = new double[centre.length];
    double[] boundaryUnit = new double[leaves.size()];
    Arrays.fill(unit, 1);
    Arrays.fill(boundaryUnit, 1);
    for (int k = 0; k < leaves.size(); k++) {
      Factor leaf = leaves.get(k);
      Optional<FlatSpace> flat = leaf.manifold().as(FlatSpace.class);
      for (int i = 0; flat.isPresent() && i < leaf.size(); i++) {
        int axis = leaf.offset() + i;
        centre[axis] = mean(points, row -> points.coordinate(row, axis));
        if (flat.get().isStandardized()) {
          unit[axis] =
              positive(mean(points, row -> Math.abs(points.coordinate(row, axis) - centre[axis])));
        }
      }
      Optional<Boundary> boundary = leaf.manifold().as(Boundary.class);
      if (boundary.isPresent() && leaves.size() > 1) {
        boundaryUnit[k] =
            positive(mean(points, row -> boundary.get().weight(leaf.of(points.point(row)))));
      }
    }
    return new Frame(centre, unit, boundaryUnit, peak);
  }

  private static double mean(Points points, IntToDoubleFunction value) {
    return IntStream.range(0, points.count()).mapToDouble(value).average().orElseThrow();
  }

  private static double positive(double size) {
    return size > 0 ? size : 1;
  }
}
