package org.riemannstein.emulators;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.WhiteningMap;

/** Coordinates in which the evaluated points of high density are about round. */
final class InputWhitening {
  /**
   * A curved factor's points are thin across it, and this share of their spread keeps that
   * direction in proportion.
   */
  private static final double CURVED_FLOOR = 0.1;

  private static final double FLAT_FLOOR = 1e-4;

  private final WhiteningMap map;
  private final int[] unbounded;
  private final @Nullable WhiteningMap unboundedMap;

  /** Takes ambient points, and weights that sum to 1. */
  InputWhitening(
      Manifold manifold, List<double[]> points, double[] weights, LinearAlgebra algebra) {
    int width = manifold.ambientDimension();
    double[] centre = WhiteningMap.mean(points, i -> weights[i]);
    double[][] spread = WhiteningMap.covariance(points, i -> weights[i], centre, algebra);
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
    map = WhiteningMap.of(centre, spread);
    unbounded =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> !leaf.manifold().isCompact())
            .flatMapToInt(leaf -> IntStream.range(leaf.offset(), leaf.offset() + leaf.size()))
            .toArray();
    double[][] part =
        Tabulate.rows(unbounded.length, k -> Indices.pick(spread[unbounded[k]], unbounded));
    unboundedMap =
        unbounded.length == 0 ? null : WhiteningMap.of(Indices.pick(centre, unbounded), part);
  }

  double[] place(double[] point) {
    return map.whiten(point);
  }

  double[] direction(double[] vector) {
    return map.whitenVector(vector);
  }

  /** Returns how far out a point lies along the axes that have no end. */
  double radius(double[] point) {
    return unboundedMap == null
        ? 0
        : Vectors.norm(unboundedMap.whiten(Indices.pick(point, unbounded)));
  }

  /** Returns the slope of {@link #radius} along an ambient vector. */
  double radiusSlope(double[] point, double[] vector) {
    return unboundedMap == null
        ? 0
        : Vectors.dot(
            Vectors.unit(unboundedMap.whiten(Indices.pick(point, unbounded))),
            unboundedMap.whitenVector(Indices.pick(vector, unbounded)));
  }
}
