package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;

/** What a cell's nodes may miss, judged by their own shape and by the witnesses in its box. */
final class HiddenPeak {
  /** Nodes that lie less than this far below a peak, in logs, show it to the error estimate. */
  private static final double VISIBLE = 3;

  private final ProductRule grid;
  private final double highestNode;
  private final List<KnownEvaluation> witnesses = new ArrayList<>();
  private double level;
  private double[] blame;

  /** The witness that shows the level, if one does. */
  private @Nullable KnownEvaluation missed;

  /** The value of each tracked function there, or none. */
  private double[] missedValues = {};

  HiddenPeak(
      ProductRule grid, PeakBound summit, double highestNode, List<KnownEvaluation> candidates) {
    this.grid = grid;
    this.highestNode = highestNode;
    level = summit.rise() > VISIBLE ? highestNode + summit.rise() : Double.NEGATIVE_INFINITY;
    blame = summit.rises();
    heed(candidates.stream().filter(witness -> grid.box.contains(witness.place())).toList());
    witnesses.add(new KnownEvaluation(grid.placeOf(summit.node()), highestNode));
  }

  /** Returns the level that the density may reach unseen, or −∞ where its peak is in plain view. */
  double level() {
    return level;
  }

  /** Returns each axis's share of the blame for that. */
  double[] blame() {
    return blame;
  }

  /** Returns the places in the box where the density is known, for the cell's parts to inherit. */
  List<KnownEvaluation> witnesses() {
    return witnesses;
  }

  /** Keeps some witnesses in the box, and returns whether one of them raises the level. */
  boolean heed(List<KnownEvaluation> inside) {
    witnesses.addAll(inside);
    double before = level;
    for (KnownEvaluation witness : inside) {
      if (witness.level() > Math.max(highestNode + VISIBLE, level)) {
        level = witness.level();
        missed = witness;
        blame = IntStream.range(0, grid.dimension).mapToDouble(grid.box::width).toArray();
      }
    }
    return level > before;
  }

  /** Evaluates the functions at the missed witness, where they may be far larger than at nodes. */
  void measure(List<Observable> observables, BatchEvaluation sweep) {
    if (missed != null) {
      List<double[]> place = sweep.places(List.of(grid.pointOf(missed)));
      missedValues = observables.stream().mapToDouble(own -> own.at(place)[0]).toArray();
    }
  }

  /** Returns how far a function lies from a mean at the missed witness; 0 if that is unknown. */
  double gap(int function, double mean) {
    double gap = missedValues.length == 0 ? 0 : Math.abs(missedValues[function] - mean);
    return gap < CellMoments.HUGE ? gap : 0;
  }
}
