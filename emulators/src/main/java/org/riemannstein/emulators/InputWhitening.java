package org.riemannstein.emulators;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Spectrum;
import org.riemannstein.api.manifold.Triangulated;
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

  /** A mesh's eigenfunctions that serve as coordinates. Higher ones show the faces' kinks. */
  private static final int EIGENFUNCTIONS = 6;

  private final Optional<Spectrum> spectrum;
  private final double[] spectralWeights;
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
    spectrum = manifold.as(Triangulated.class).map(Triangulated::spectrum);
    spectralWeights =
        spectrum.map(own -> spectralWeights(own, points, weights)).orElse(new double[0]);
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

  /**
   * On a mesh the lowest eigenfunctions join the place, so that two sides of a fold lie far apart.
   */
  double[] place(double[] point) {
    double[] white = map.whiten(point);
    return spectrum
        .map(
            own ->
                Doubles.concat(
                    white,
                    Vectors.times(spectralWeights, own.values(point, spectralWeights.length))))
        .orElse(white);
  }

  /**
   * Each falls with its eigenvalue, as under a Matérn prior, and together they spread the points by
   * 1.
   */
  private static double[] spectralWeights(
      Spectrum spectrum, List<double[]> points, double[] weights) {
    double[] falling =
        Arrays.stream(spectrum.eigenvalues())
            .limit(EIGENFUNCTIONS)
            .map(value -> 1 / value)
            .toArray();
    List<double[]> places =
        points.stream()
            .map(point -> Vectors.times(falling, spectrum.values(point, falling.length)))
            .toList();
    double[] centre = WhiteningMap.mean(places, i -> weights[i]);
    double variance =
        Vectors.dot(
            weights,
            places.stream().mapToDouble(place -> Vectors.squaredDistance(place, centre)).toArray());
    return Vectors.times(variance > 0 ? 1 / Math.sqrt(variance) : 0, falling);
  }

  /** Returns how the place moves along a tangent at a point. */
  double[] direction(double[] point, double[] vector) {
    if (spectrum.isEmpty()) {
      return map.whitenVector(vector);
    }
    double step = 1e-6 / Vectors.norm(map.whitenVector(vector));
    return Vectors.times(
        0.5 / step,
        Vectors.plus(
            place(Vectors.plus(point, step, vector)),
            -1,
            place(Vectors.plus(point, -step, vector))));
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
