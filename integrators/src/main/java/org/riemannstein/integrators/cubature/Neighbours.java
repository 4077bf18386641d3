package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;

/**
 * Shows each cell what its neighbours found on the faces that they share. A ridge too thin for a
 * large cell's nodes is then followed into it from a small one.
 */
final class Neighbours {
  private Neighbours() {}

  /** Hands each evaluation to the cells that touch it, and returns those that missed a peak. */
  static List<Cell> inform(List<Cell> cells, List<KnownEvaluation> known) {
    List<Cell> alerted = new ArrayList<>();
    descend(Box.whole(cells.get(0).grid.dimension), cells, known, alerted);
    return alerted;
  }

  /** The cells came of halving the region, so some axis has a middle that none of them crosses. */
  private static void descend(
      Box region, List<Cell> cells, List<KnownEvaluation> known, List<Cell> alerted) {
    if (known.isEmpty()) {
      return;
    }
    if (cells.size() == 1) {
      HiddenPeak hidden = cells.get(0).hidden;
      double before = hidden.level;
      known.forEach(hidden::add);
      if (hidden.level > before) {
        alerted.add(cells.get(0));
      }
      return;
    }
    int axis = 0;
    while (isCrossed(cells, axis, region.at(axis, 0))) {
      axis++;
    }
    for (Box half : region.halved(axis)) {
      double low = half.low()[axis];
      double high = half.high()[axis];
      List<Cell> inside = new ArrayList<>();
      for (Cell cell : cells) {
        if (cell.grid.box.low()[axis] >= low && cell.grid.box.high()[axis] <= high) {
          inside.add(cell);
        }
      }
      List<KnownEvaluation> touching = new ArrayList<>();
      for (KnownEvaluation evaluation : known) {
        if (evaluation.place()[axis] >= low && evaluation.place()[axis] <= high) {
          touching.add(evaluation);
        }
      }
      descend(half, inside, touching, alerted);
    }
  }

  private static boolean isCrossed(List<Cell> cells, int axis, double middle) {
    for (Cell cell : cells) {
      if (cell.grid.box.low()[axis] < middle && cell.grid.box.high()[axis] > middle) {
        return true;
      }
    }
    return false;
  }
}
