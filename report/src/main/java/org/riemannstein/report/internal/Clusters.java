package org.riemannstein.report.internal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riemannstein.api.compute.Vectors;

/** Finds the separate places where draws on a sphere gather, so that each can have a close view. */
final class Clusters {
  /** Draws in touching cubes of this side, about 3 degrees, are one spot. */
  private static final double SIDE = 0.05;

  /** A cube with a smaller share of the draws joins a spot, but is no bridge to another. */
  private static final double BRIDGE = 5e-4;

  private static final double LEAST_SHARE = 0.03;
  private static final int MOST = 3;

  private Clusters() {}

  /**
   * Returns the draws of each spot, heaviest first; or all as one, unless a few spots hold most of
   * them.
   */
  static List<List<double[]>> of(List<double[]> draws) {
    Map<List<Integer>, List<double[]>> cubes = new LinkedHashMap<>();
    for (double[] draw : draws) {
      List<Integer> cube = Arrays.stream(draw).mapToObj(x -> (int) Math.floor(x / SIDE)).toList();
      cubes.computeIfAbsent(cube, key -> new ArrayList<>()).add(draw);
    }

    List<List<double[]>> found = new ArrayList<>();
    for (List<Integer> cube : List.copyOf(cubes.keySet())) {
      if (cubes.getOrDefault(cube, List.of()).size() > BRIDGE * draws.size()) {
        found.add(flood(cube, cubes, BRIDGE * draws.size()));
      }
    }
    found.removeIf(spot -> spot.size() < LEAST_SHARE * draws.size());
    if (found.size() < 2
        || found.size() > MOST
        || found.stream().mapToInt(List::size).sum() < 0.9 * draws.size()) {
      return List.of(draws);
    }
    found.sort(Comparator.comparingInt(spot -> -spot.size()));
    List<double[]> centres = found.stream().map(Clusters::centre).toList();
    for (List<double[]> strays : cubes.values()) {
      double[] gaps = chords(centres, strays.get(0));
      found.get(Doubles.indexOf(gaps, Doubles.min(gaps))).addAll(strays);
    }
    return found;
  }

  private static List<double[]> flood(
      List<Integer> start, Map<List<Integer>, List<double[]>> cubes, double bridge) {
    List<double[]> spot = new ArrayList<>();
    Deque<List<Integer>> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty()) {
      List<Integer> cube = waiting.pop();
      List<double[]> own = Objects.requireNonNullElse(cubes.remove(cube), List.of());
      spot.addAll(own);
      if (own.size() > bridge) {
        waiting.addAll(
            Lists.cartesianProduct(cube.stream().map(i -> List.of(i - 1, i, i + 1)).toList()));
      }
    }
    return spot;
  }

  static double[] centre(List<double[]> points) {
    return Vectors.unit(points.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow());
  }

  static double[] chords(List<double[]> points, double[] centre) {
    return points.stream()
        .mapToDouble(point -> Math.sqrt(Vectors.squaredDistance(point, centre)))
        .toArray();
  }
}
