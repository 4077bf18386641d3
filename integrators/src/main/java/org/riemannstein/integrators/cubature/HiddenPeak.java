package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.compute.Vectors;

/**
 * How high the density may rise in a cell unseen, judged by the shape of its nodes and by the
 * evaluations on its neighbours' faces. Measured: without both, margins on thin curved ridges are
 * up to 200 times too narrow.
 */
final class HiddenPeak {
  /** Nodes that lie less than this far below a peak, in logs, show it to the error estimate. */
  private static final double VISIBLE = 3;

  /** The places in the box where the density is known, for the cell's parts to inherit. */
  final List<KnownEvaluation> known = new ArrayList<>();

  /** The level that the density may reach, or −∞ where its peak is in plain view. */
  double level;

  /** In proportion to what halving each axis would do to reveal it. */
  double[] byAxis;

  /** The evaluation that shows the level, if one does. */
  @Nullable KnownEvaluation missed;

  private final Box box;
  private final double highestNode;

  HiddenPeak(Box box, PeakBound bound, List<KnownEvaluation> inherited) {
    this.box = box;
    highestNode = bound.height();
    level = bound.rise() > VISIBLE ? highestNode + bound.rise() : Double.NEGATIVE_INFINITY;
    byAxis = bound.rises();
    inherited.stream().filter(evaluation -> box.contains(evaluation.place())).forEach(this::add);
  }

  void add(KnownEvaluation evaluation) {
    known.add(evaluation);
    if (evaluation.level() > Math.max(highestNode + VISIBLE, level)) {
      level = evaluation.level();
      missed = evaluation;
      byAxis = Vectors.plus(box.high(), -1, box.low());
    }
  }
}
