package org.riemannstein.core.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.query.Basins;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * A sample split where valleys are so deep that scores cannot weigh one side against the other.
 * Each side is a basin.
 */
public final class BasinPartition implements Basins {

  /** Points that join the modes in the graph whose edges are searched for valleys. */
  private static final int NODES = 250;

  /** Edges from each node, so that one path that cuts a corner does not split a ridge. */
  private static final int NEIGHBOURS = 5;

  /**
   * The points on one side of the valleys.
   *
   * @param mode its heaviest mode
   * @param points the distinct points, in the sample's order
   */
  public record Basin(Mode mode, int[] points) {}

  private record Path(int from, int to, double level) {}

  private final Objective objective;
  private final List<Mode> modes;
  private final WhiteningMap whitening;

  /** The modes first, then some of the points. */
  private final List<double[]> nodes = new ArrayList<>();

  private final double[] peaks;
  private final int[] parents;
  private final List<Basin> basins = new ArrayList<>();
  private double[][] anchors = {};
  private int[] basinOfAnchor = {};
  private double shallowest = Double.POSITIVE_INFINITY;

  private BasinPartition(Objective objective, List<Mode> modes, Sample sample) {
    this.modes = modes;
    this.objective = objective;
    whitening = WhiteningMap.of(modes.get(0), objective.groups());
    modes.forEach(mode -> nodes.add(mode.point()));
    Arrays.stream(Indices.spread(sample.size(), NODES)).forEach(i -> nodes.add(sample.point(i)));
    peaks = nodes.stream().mapToDouble(objective::logDensity).toArray();
    parents = IntStream.range(0, nodes.size()).toArray();
  }

  /**
   * Splits a sample at valleys at least so deep in log p, if there are any between the modes that
   * it covers.
   */
  static Optional<BasinPartition> of(
      Objective objective, List<Mode> covered, Sample sample, double depth) {
    if (covered.size() < 2) {
      return Optional.empty();
    }
    BasinPartition found = new BasinPartition(objective, covered, sample);
    found.join(depth);
    found.label(sample);
    return found.basins.size() > 1 ? Optional.of(found) : Optional.empty();
  }

  /** Returns the basins, heaviest mode first. */
  public List<Basin> list() {
    return basins;
  }

  /** Returns the depth of the shallowest valley found between two basins, below the lower peak. */
  public double shallowestValley() {
    return shallowest;
  }

  @Override
  public double leak() {
    return Math.exp(-shallowest);
  }

  /**
   * Single linkage: paths are taken from the highest down, and each joins its two ends unless it
   * lies too far below both peaks.
   */
  private void join(double depth) {
    List<double[]> white = nodes.stream().map(whitening::whiten).toList();
    List<Path> paths = new ArrayList<>();
    for (int from = 0; from < nodes.size(); from++) {
      int own = from;
      double[] gaps =
          Tabulate.doubles(
              white.size(), k -> Vectors.squaredDistance(white.get(k), white.get(own)));
      // Paths to higher nodes leave every cluster, however tight, and no path is tried twice.
      Arrays.stream(Indices.ascending(gaps))
          .filter(to -> peaks[to] > peaks[own] || (peaks[to] == peaks[own] && to < own))
          .limit(NEIGHBOURS)
          .forEach(to -> paths.add(path(own, to)));
    }
    paths.sort(Comparator.comparingDouble(path -> -path.level));
    for (Path path : paths) {
      int low = Math.min(root(path.from), root(path.to));
      int high = Math.max(root(path.from), root(path.to));
      double valley = Math.min(peaks[low], peaks[high]) - path.level;
      if (valley < depth) {
        parents[high] = low;
        peaks[low] = Math.max(peaks[low], peaks[high]);
      } else if (low != high && high < modes.size()) {
        shallowest = Math.min(shallowest, valley);
      }
    }
  }

  private Path path(int from, int to) {
    double[] chord = Vectors.plus(nodes.get(to), -1, nodes.get(from));
    double level = peaks[from];
    for (double fraction : new double[] {0.23, 0.5, 0.77}) {
      double[] between = Tangents.step(objective.manifold(), nodes.get(from), fraction, chord);
      level = Math.min(level, objective.logDensity(between));
    }
    return new Path(from, to, level);
  }

  private int root(int node) {
    return parents[node] == node ? node : root(parents[node]);
  }

  private void label(Sample sample) {
    int[] anchored = Indices.where(nodes.size(), node -> root(node) < modes.size());
    if (Arrays.stream(anchored).allMatch(node -> root(node) == 0)) {
      return;
    }
    double[][] white =
        Tabulate.rows(anchored.length, k -> whitening.whiten(nodes.get(anchored[k])));
    int[] labels =
        IntStream.range(0, sample.size())
            .map(i -> root(anchored[nearest(white, whitening.whiten(sample.point(i)))]))
            .toArray();
    for (int k = 0; k < modes.size(); k++) {
      int label = k;
      int[] members = Indices.where(labels.length, i -> labels[i] == label);
      if (members.length > 0) {
        basins.add(new Basin(modes.get(k), members));
      }
    }
    List<Mode> tops = basins.stream().map(Basin::mode).toList();
    anchors = white;
    basinOfAnchor =
        Arrays.stream(anchored)
            .map(node -> Math.max(0, tops.indexOf(modes.get(root(node)))))
            .toArray();
  }

  @Override
  public List<Peak> peaks() {
    return basins.stream().map(basin -> basin.mode().peak()).toList();
  }

  @Override
  public int basinOf(double[] point) {
    return basinOfAnchor[nearest(anchors, whitening.whiten(point))];
  }

  private static int nearest(double[][] places, double[] place) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < places.length; k++) {
      double distance = Vectors.squaredDistance(places[k], place);
      best = distance < least ? k : best;
      least = Math.min(least, distance);
    }
    return best;
  }
}
