package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;

/**
 * A place where an edge comes near a line of nodes and turns away. It may cross twice between two
 * nodes, as the rim of any round region does where it runs along the line. The gaps beside the
 * nearest approach are halved until the edge is found to cross, or cannot. Measured: without it,
 * twice as many margins are three times too narrow.
 */
final class TangencySearch {
  /** A chord that these halvings miss is under a millionth of a gap. */
  private static final int MOST_STEPS = 24;

  /** The nearest approach, and two samples on each side to draw chords through. */
  private static final int KEPT = 5;

  private static final int MIDDLE = KEPT / 2;

  private final Observable edge;
  private final int line;

  /** What makes the levels negative, so that the nearest approach is their peak. */
  private final double sign;

  /** Both are NaN past the line's end. */
  private double[] places = new double[KEPT];

  private double[] heights = new double[KEPT];

  private TangencySearch(Observable edge, int line, double[] nodes, double[] levels, int nearest) {
    this.edge = edge;
    this.line = line;
    sign = levels[nearest] > 0 ? -1 : 1;
    for (int k = 0; k < KEPT; k++) {
      int node = nearest + k - MIDDLE;
      boolean exists = node >= 0 && node < nodes.length;
      places[k] = exists ? nodes[node] : Double.NaN;
      heights[k] = exists ? sign * levels[node] : Double.NaN;
    }
  }

  /** Returns the pairs of crossings that lie between neighbouring nodes along one axis. */
  static List<Crossing> crossings(
      ProductRule grid, int axis, Observable edge, double[] levels, BatchEvaluation batch) {
    List<TangencySearch> open = new ArrayList<>();
    int stride = grid.stride(axis);
    for (int start : grid.lines(axis)) {
      for (int i = 0; i < grid.order; i++) {
        int node = start + i * stride;
        double own = levels[node];
        if ((i == 0 || isFarther(levels[node - stride], own))
            && (i == grid.order - 1
                || levels[node + stride] == own
                || isFarther(levels[node + stride], own))) {
          open.add(
              new TangencySearch(
                  edge, start, grid.rule(axis).nodes, grid.line(levels, start, axis), i));
        }
      }
    }
    List<Crossing> found = new ArrayList<>();
    for (int step = 0; step < MOST_STEPS; step++) {
      open.removeIf(search -> !(Math.max(search.ceiling(-1), search.ceiling(1)) > 0));
      if (open.isEmpty()) {
        break;
      }
      List<double[]> points = new ArrayList<>();
      for (TangencySearch search : open) {
        points.add(grid.pointOn(search.line, axis, search.trial()));
      }
      double[] tried = edge.at(batch.places(points));
      List<TangencySearch> rest = new ArrayList<>();
      for (int k = 0; k < tried.length; k++) {
        if (!found.addAll(open.get(k).take(tried[k]))) {
          rest.add(open.get(k));
        }
      }
      open = rest;
    }
    return found;
  }

  private static boolean isFarther(double level, double than) {
    return than > 0 ? level > than : level < than;
  }

  /**
   * Returns how high a concave function can rise in the gap on one side of the peak. It stays below
   * the chords on either side of the gap, continued into it.
   */
  private double ceiling(int side) {
    double inner = continued(MIDDLE - side, MIDDLE, MIDDLE + side);
    double outer = continued(MIDDLE + 2 * side, MIDDLE + side, MIDDLE);
    double least =
        Double.isNaN(inner) ? outer : Double.isNaN(outer) ? inner : Math.min(inner, outer);
    return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
  }

  private double continued(int from, int through, int to) {
    double slope = (heights[through] - heights[from]) / (places[through] - places[from]);
    return heights[through] + slope * (places[to] - places[through]);
  }

  private int side() {
    return ceiling(-1) > ceiling(1) ? -1 : 1;
  }

  private double trial() {
    return (places[MIDDLE] + places[MIDDLE + side()]) / 2;
  }

  /** Takes the level at the trial, and returns the two crossings if it shows them. */
  private List<Crossing> take(double level) {
    int side = side();
    double place = trial();
    if (Crossing.differ(level, sign * heights[MIDDLE])) {
      return List.of(towards(MIDDLE, place, level), towards(MIDDLE + side, place, level));
    }
    int slot = side > 0 ? MIDDLE + 1 : MIDDLE;
    int peak = sign * level > heights[MIDDLE] ? slot : side > 0 ? MIDDLE : MIDDLE + 1;
    places = inserted(places, slot, place, peak);
    heights = inserted(heights, slot, sign * level, peak);
    return List.of();
  }

  private Crossing towards(int sample, double place, double level) {
    return new Crossing(edge, line, places[sample], sign * heights[sample], place, level);
  }

  private static double[] inserted(double[] samples, int slot, double sample, int peak) {
    double[] all = Arrays.copyOf(samples, KEPT + 1);
    System.arraycopy(samples, slot, all, slot + 1, KEPT - slot);
    all[slot] = sample;
    return Arrays.copyOfRange(all, peak - MIDDLE, peak - MIDDLE + KEPT);
  }
}
