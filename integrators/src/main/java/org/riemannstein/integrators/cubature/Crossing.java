package org.riemannstein.integrators.cubature;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;

/**
 * A place where an edge crosses a line of nodes, narrowed by the Illinois method (Dowell and
 * Jarratt, BIT 11, 1971).
 */
final class Crossing {
  private static final int MOST_STEPS = 60;

  /**
   * In units of half the line. The method converges faster than linearly, so the last step is far
   * above the error.
   */
  private static final double LAST_STEP = 1e-10;

  /** The line's first node. */
  final int line;

  final Observable edge;

  private double kept;
  private double keptLevel;
  private double newest;
  private double newestLevel;
  private boolean settled;

  Crossing(Observable edge, int line, double from, double fromLevel, double to, double toLevel) {
    this.edge = edge;
    this.line = line;
    kept = from;
    keptLevel = fromLevel;
    newest = to;
    newestLevel = toLevel;
  }

  /** Returns the changes of sign along one axis, between nodes and out to any open face. */
  static List<Crossing> find(
      ProductRule grid, int axis, Observable edge, double[] levels, BatchEvaluation batch) {
    List<Crossing> found = TangencySearch.crossings(grid, axis, edge, levels, batch);
    double[] nodes = grid.rule(axis).nodes;
    int[] starts = grid.lines(axis);
    int stride = grid.stride(axis);
    for (int start : starts) {
      for (int i = 1; i < nodes.length; i++) {
        double before = levels[start + (i - 1) * stride];
        double after = levels[start + i * stride];
        if (differ(before, after)) {
          found.add(new Crossing(edge, start, nodes[i - 1], before, nodes[i], after));
        }
      }
    }
    // Measured: an edge between the last node and an open face can cost hundreds of margins.
    for (int end : new int[] {0, nodes.length - 1}) {
      if (Math.abs(nodes[end]) < 1) {
        double face = Math.copySign(ProductRule.NEAR_FACE, nodes[end]);
        List<double[]> points = new ArrayList<>();
        for (int start : starts) {
          points.add(grid.pointOn(start, axis, face));
        }
        double[] outer = edge.at(batch.places(points));
        for (int k = 0; k < starts.length; k++) {
          double inner = levels[starts[k] + end * stride];
          if (differ(inner, outer[k])) {
            found.add(new Crossing(edge, starts[k], nodes[end], inner, face, outer[k]));
          }
        }
      }
    }
    return found;
  }

  static boolean differ(double a, double b) {
    return (a > 0 && b <= 0) || (a <= 0 && b > 0);
  }

  /** Narrows all the crossings together, so that each edge is evaluated in blocks. */
  static void solve(List<Crossing> crossings, ProductRule grid, int axis, BatchEvaluation batch) {
    for (Collection<Crossing> group :
        Multimaps.index(crossings, own -> own.edge).asMap().values()) {
      List<Crossing> open = new ArrayList<>(group);
      for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
        double[] trials = new double[open.size()];
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < trials.length; k++) {
          trials[k] = open.get(k).trial();
          points.add(grid.pointOn(open.get(k).line, axis, trials[k]));
        }
        double[] levels = open.get(0).edge.at(batch.places(points));
        for (int k = 0; k < trials.length; k++) {
          open.get(k).take(trials[k], levels[k]);
        }
        open.removeIf(crossing -> crossing.settled);
      }
    }
  }

  /**
   * Levels of very unequal size, as towards an infinite face, would make the secant creep; a wide
   * bracket is then halved.
   */
  private double trial() {
    double fraction = newestLevel / (newestLevel - keptLevel);
    boolean creeps =
        !(Math.abs(fraction - 0.5) < 0.49)
            && (Math.abs(kept - newest) > 1e-2 || Math.abs(kept) == ProductRule.NEAR_FACE)
            && newestLevel != 0;
    return newest + (creeps || Double.isNaN(fraction) ? 0.5 : fraction) * (kept - newest);
  }

  private void take(double place, double level) {
    settled =
        level == 0
            || Double.isNaN(level)
            || (Math.abs(place - newest) < LAST_STEP
                && Math.abs(level) < 1e-3 * Math.abs(keptLevel))
            || Math.abs(place - kept) < LAST_STEP * LAST_STEP;
    if (differ(level, newestLevel)) {
      kept = newest;
      keptLevel = newestLevel;
    } else {
      keptLevel /= 2;
    }
    newest = place;
    newestLevel = level;
  }

  double root() {
    return newest;
  }
}
