package org.riemannstein.emulators;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.sample.Indices;

/** Coordinates in which the evaluated points of high density are about round. */
final class InputWhitening {
  /**
   * A curved factor's points are thin across it, and this share of their spread keeps that
   * direction in proportion.
   */
  private static final double CURVED_FLOOR = 0.1;

  private static final double FLAT_FLOOR = 1e-4;

  private final double[] centre;
  private final double[][] map;
  private final int[] unbounded;
  private final double[][] unboundedMap;

  /** Takes ambient points, and weights that sum to 1. */
  InputWhitening(Manifold manifold, List<double[]> points, double[] weights) {
    int width = manifold.ambientDimension();
    centre =
        IntStream.range(0, weights.length)
            .mapToObj(i -> Vectors.times(weights[i], points.get(i)))
            .reduce((a, b) -> Vectors.plus(a, 1, b))
            .orElseThrow();
    double[][] spread = new double[width][width];
    for (int i = 0; i < weights.length; i++) {
      double[] offset = Vectors.plus(points.get(i), -1, centre);
      for (int row = 0; row < width; row++) {
        spread[row] = Vectors.plus(spread[row], weights[i] * offset[row], offset);
      }
    }
    ScaleGroups groups = new ScaleGroups(manifold);
    double[] traces = new double[groups.count()];
    IntStream.range(0, width).forEach(axis -> traces[groups.of(axis)] += spread[axis][axis]);
    for (int axis = 0; axis < width; axis++) {
      int group = groups.of(axis);
      spread[axis][axis] +=
          traces[group] > 0
              ? (groups.isFlat(group) ? FLAT_FLOOR : CURVED_FLOOR) * traces[group]
              : 1;
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(spread);
    map = inverseRoot(matrix);
    unbounded =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> !leaf.manifold().isCompact())
            .flatMapToInt(leaf -> IntStream.range(leaf.offset(), leaf.offset() + leaf.size()))
            .toArray();
    unboundedMap =
        unbounded.length == 0
            ? new double[0][]
            : inverseRoot(matrix.getSubMatrix(unbounded, unbounded));
  }

  private static double[][] inverseRoot(RealMatrix spread) {
    return new LUDecomposition(
            new CholeskyDecomposition(spread, Double.POSITIVE_INFINITY, 0).getL(), 0)
        .getSolver()
        .getInverse()
        .getData();
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = Vectors.dot(matrix[row], vector);
    }
    return product;
  }

  double[] place(double[] point) {
    return direction(Vectors.plus(point, -1, centre));
  }

  double[] direction(double[] vector) {
    return times(map, vector);
  }

  /** Returns how far out a point lies along the axes that have no end. */
  double radius(double[] point) {
    return unbounded.length == 0
        ? 0
        : Vectors.norm(
            times(unboundedMap, Indices.pick(Vectors.plus(point, -1, centre), unbounded)));
  }

  /** Returns the slope of {@link #radius} along an ambient vector. */
  double radiusSlope(double[] point, double[] vector) {
    return Vectors.dot(
        Vectors.unit(times(unboundedMap, Indices.pick(Vectors.plus(point, -1, centre), unbounded))),
        times(unboundedMap, Indices.pick(vector, unbounded)));
  }
}
