package org.riemannstein.summaries;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Indices;

/**
 * The volume of a factor's smallest credible region, from draws alone. Each draw stands for the
 * room up to its nearest neighbours, and many more neighbours rank it by density.
 */
final class NeighbourVolume {
  /** In more dimensions a draw's neighbours lie where the density is quite different. */
  private static final int MOST_DIMENSIONS = 3;

  private static final int MOST_DRAWS = 12_000;
  private static final int LEAST_DRAWS = 100;

  /** Neighbours that measure a draw's room. */
  private static final int NEAR = 3;

  /** In standard errors. */
  private static final double WIDTH = 2.6;

  /** The volume of the unit ball, by dimension. */
  private static final double[] BALLS = {1, 2, Math.PI, 4 * Math.PI / 3};

  private NeighbourVolume() {}

  static Optional<Figure> of(
      Measure measure, int dimension, UnaryOperator<double[]> toFactor, double level, int factors) {
    int count =
        dimension > MOST_DIMENSIONS
            ? 0
            : (int)
                Math.min(
                    Math.min(MOST_DRAWS, Math.max(2000, 3 * MOST_DRAWS / factors)),
                    measure.effectiveSize());
    if (count < LEAST_DRAWS || count * (1 - level) < NEAR) {
      return Optional.empty();
    }
    Map<List<Double>, Integer> repeats = new LinkedHashMap<>();
    measure
        .draws(count)
        .forEach(draw -> repeats.merge(Doubles.asList(toFactor.apply(draw)), 1, Integer::sum));
    List<double[]> points =
        new ArrayList<>(repeats.keySet().stream().map(Doubles::toArray).toList());
    int many = Math.max(2 * NEAR, (int) Math.sqrt(points.size() * Math.min(1, 5 * (1 - level))));
    if (points.size() <= 2 * many) {
      return Optional.empty();
    }
    int axis =
        Indices.largest(
            IntStream.range(0, points.get(0).length)
                .mapToDouble(
                    k ->
                        Stats.of(points.stream().mapToDouble(point -> point[k]))
                            .populationVariance())
                .toArray());
    points.sort(Comparator.comparingDouble(point -> point[axis]));
    double[] shares =
        points.stream()
            .mapToDouble(point -> repeats.getOrDefault(Doubles.asList(point), 1) / (double) count)
            .toArray();
    double[] rooms = new double[shares.length];
    double[] sparseness = new double[shares.length];
    for (int i = 0; i < rooms.length; i++) {
      RunInterruptedException.throwIfInterrupted();
      List<Neighbour> nearest = nearest(points, i, axis, many);
      rooms[i] =
          BALLS[dimension] * Math.pow(nearest.get(NEAR - 1).squared(), dimension / 2.0) / NEAR;
      sparseness[i] =
          BALLS[dimension]
              * Math.pow(nearest.get(many - 1).squared(), dimension / 2.0)
              / nearest.stream().mapToDouble(other -> shares[other.index()]).sum();
    }
    double volume = 0;
    double squares = 0;
    double mass = 0;
    double atEdge = 0;
    for (int i : Indices.ascending(sparseness)) {
      if (mass < level) {
        mass += shares[i];
        volume += rooms[i];
        squares += rooms[i] * rooms[i];
        atEdge = sparseness[i];
      }
    }
    double error = Math.sqrt(level * (1 - level) / count * atEdge * atEdge + squares / NEAR);
    return Optional.of(new Figure(volume, WIDTH * error + volume * dimension / many));
  }

  private record Neighbour(int index, double squared) {}

  /** Walks both ways along the sorted axis, until that alone is further than the last neighbour. */
  private static List<Neighbour> nearest(List<double[]> points, int own, int axis, int count) {
    PriorityQueue<Neighbour> kept =
        new PriorityQueue<>((a, b) -> Double.compare(b.squared(), a.squared()));
    double[] point = points.get(own);
    double reach = Double.POSITIVE_INFINITY;
    for (int step = 1, open = 2; open > 0; step++) {
      open = 0;
      for (int other = own - step; other <= own + step; other += 2 * step) {
        double gap =
            other < 0 || other >= points.size()
                ? Double.POSITIVE_INFINITY
                : points.get(other)[axis] - point[axis];
        double squared =
            gap * gap < reach
                ? Vectors.squaredDistance(point, points.get(other))
                : Double.POSITIVE_INFINITY;
        open += gap * gap < reach ? 1 : 0;
        if (squared < reach) {
          kept.add(new Neighbour(other, squared));
          if (kept.size() > count) {
            kept.remove();
            reach = kept.element().squared();
          }
        }
      }
    }
    return kept.stream().sorted(Comparator.comparingDouble(Neighbour::squared)).toList();
  }
}
