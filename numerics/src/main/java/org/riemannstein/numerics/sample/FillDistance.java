package org.riemannstein.numerics.sample;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Approximates, from below, the greatest distance from a place on a compact manifold to its nearest
 * point. It tries uniform places, then climbs from the emptiest by random steps. Distance is
 * geodesic where the manifold knows it, and otherwise the chord.
 */
public final class FillDistance {

  /** Enough that a trial falls in most of the gaps between points. */
  private static final int TRIALS_PER_POINT = 4;

  /** A floor for small sets, where trials cost little. */
  private static final int LEAST_TRIALS = 2000;

  /** The emptiest trials, among which the largest gap nearly always is. */
  private static final int CLIMBS = 24;

  /** The steps shrink 300-fold over this many, which gives about three digits. */
  private static final int STEPS = 150;

  private final Manifold manifold;
  private final double[][] points;
  private final GeodesicDistance metric;

  private FillDistance(Manifold manifold, Points points) {
    this.manifold = manifold;
    this.points = Tabulate.rows(points.count(), points::point);
    GeodesicDistance chord = (x, y) -> Math.sqrt(Vectors.squaredDistance(x, y));
    metric = manifold.as(GeodesicDistance.class).orElse(chord);
  }

  /** Returns the fill distance, unless the manifold is not compact and so has none. */
  public static OptionalDouble of(Manifold manifold, Points points, Workers workers) {
    if (!manifold.isCompact()) {
      return OptionalDouble.empty();
    }
    FillDistance fill = new FillDistance(manifold, points);
    RandomGenerator random = new SplittableRandom(0);
    List<double[]> trials =
        Stream.generate(() -> manifold.startingPoint(random))
            .limit(LEAST_TRIALS + (long) TRIALS_PER_POINT * points.count())
            .toList();
    double[] gaps = new double[trials.size()];
    workers.forEach(gaps.length, i -> gaps[i] = fill.gap(trials.get(i)));
    int[] emptiest = Indices.ascending(Vectors.times(-1, gaps));
    double[] peaks = new double[CLIMBS];
    workers.forEach(
        CLIMBS, k -> peaks[k] = fill.climb(trials.get(emptiest[k]), new SplittableRandom(k + 1)));
    return Arrays.stream(peaks).max();
  }

  /** No geodesic is shorter than its chord, so few need be measured. */
  private double gap(double[] place) {
    double[] chords = new double[points.length];
    int nearest = 0;
    for (int i = 0; i < points.length; i++) {
      chords[i] = Vectors.squaredDistance(place, points[i]);
      nearest = chords[i] < chords[nearest] ? i : nearest;
    }
    double gap = metric.distance(place, points[nearest]);
    for (int i = 0; i < points.length; i++) {
      if (i != nearest && chords[i] < gap * gap) {
        gap = Math.min(gap, metric.distance(place, points[i]));
      }
    }
    return gap;
  }

  private double climb(double[] start, RandomGenerator random) {
    double[] place = start;
    double gap = gap(start);
    for (int step = 0; step < STEPS; step++) {
      double length = 0.3 * gap * Math.pow(0.003, step / (double) STEPS);
      double[] way = Vectors.unit(manifold.project(place, Vectors.gaussian(place.length, random)));
      double[] trial = Tangents.step(manifold, place, length, way);
      double reached = manifold.contains(trial) ? gap(trial) : 0;
      place = reached > gap ? trial : place;
      gap = Math.max(gap, reached);
    }
    return gap;
  }
}
