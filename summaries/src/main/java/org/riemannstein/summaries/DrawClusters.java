package org.riemannstein.summaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Symmetries;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * The modes of draws that have no density, by persistence-based clustering of their nearest
 * neighbours (Chazal, Guibas, Oudot and Skraba, Journal of the ACM 60, 2013).
 */
final class DrawClusters {
  private static final int MOST_DRAWS = 1200;
  private static final int LEAST_DRAWS = 100;
  private static final int MOST_DIMENSIONS = 3;

  /** A peak must rise above its saddle by so many standard errors of the log density. */
  private static final double PERSISTENCE = 6;

  private record Cluster(double[] centre, Figure mass, Optional<Figure> radius)
      implements Summary.SeparateMode {
    @Override
    public double[] place() {
      return centre.clone();
    }
  }

  private DrawClusters() {}

  static List<Summary.SeparateMode> of(Measure measure, Manifold manifold, double level) {
    boolean isCurved =
        manifold.isCompact()
            && Factor.leavesOf(manifold).stream()
                .allMatch(
                    leaf ->
                        leaf.manifold().has(UnitSphere.class)
                            || leaf.manifold().has(Angular.class));
    int count =
        isCurved && manifold.dimension() <= MOST_DIMENSIONS
            ? (int) Math.min(MOST_DRAWS, measure.effectiveSize())
            : 0;
    if (count < LEAST_DRAWS) {
      return List.of();
    }
    List<double[]> draws = measure.draws(count);
    int neighbours = (int) Math.sqrt(count / 1.5);
    Symmetries symmetry = new Symmetries(manifold);
    int[] roots =
        roots(
            Tabulate.rows(
                count,
                i ->
                    Tabulate.doubles(
                        count,
                        j ->
                            Vectors.squaredDistance(
                                symmetry.factors().isEmpty()
                                    ? draws.get(j)
                                    : symmetry.nearestCopy(draws.get(j), draws.get(i)),
                                draws.get(i)))),
            neighbours,
            manifold.dimension());
    Angular angular = Angular.of(manifold);
    List<Summary.SeparateMode> found = new ArrayList<>();
    for (int root : Arrays.stream(roots).distinct().toArray()) {
      List<double[]> own =
          Tabulate.list(
              Indices.where(count, i -> roots[i] == root),
              i -> symmetry.nearestCopy(draws.get(i), draws.get(root)));
      double[] centre = manifold.nearestPoint(WhiteningMap.mean(own, i -> 1.0 / own.size()));
      double[] angles =
          own.stream()
              .mapToDouble(draw -> Math.toDegrees(angular.angle(draw, centre)))
              .sorted()
              .toArray();
      double mass = own.size() / (double) count;
      double half = 2.5 * Math.sqrt(level * (1 - level) / own.size());
      found.add(
          new Cluster(
              manifold.coordinates().fromPoint(centre),
              new Figure(mass, 2.5 * Math.sqrt(mass * (1 - mass) / count)),
              Optional.of(
                  new Figure(
                      Indices.quantile(angles, level),
                      (Indices.quantile(angles, level + half)
                              - Indices.quantile(angles, level - half))
                          / 2))));
    }
    found.sort(Comparator.comparingDouble(mode -> -mode.mass().value()));
    return found.size() < 2 ? List.of() : found.stream().limit(12).toList();
  }

  /** Returns the peak that each draw belongs to, from their squared distances. */
  private static int[] roots(double[][] squares, int neighbours, int dimension) {
    int[][] nearest =
        Arrays.stream(squares)
            .map(row -> Arrays.copyOf(Indices.ascending(row), neighbours + 1))
            .toArray(int[][]::new);
    double[] depths =
        Tabulate.doubles(
            squares.length,
            i -> dimension * Math.log(squares[i][nearest[i][neighbours]] + 1e-30) / 2);
    int[] parents = new int[depths.length];
    Arrays.fill(parents, -1);
    IntUnaryOperator root =
        start -> {
          int at = start;
          while (parents[at] != at) {
            at = parents[at];
          }
          return at;
        };
    for (int i : Indices.ascending(depths)) {
      int[] higher = Arrays.stream(nearest[i]).filter(j -> parents[j] >= 0).toArray();
      parents[i] = higher.length == 0 ? i : root.applyAsInt(higher[0]);
      for (int j : higher) {
        int first = root.applyAsInt(i);
        int second = root.applyAsInt(j);
        int lower = depths[first] > depths[second] ? first : second;
        if (depths[i] - depths[lower] < PERSISTENCE / Math.sqrt(neighbours)) {
          parents[lower] = first + second - lower;
        }
      }
    }
    return IntStream.range(0, depths.length).map(root).toArray();
  }
}
