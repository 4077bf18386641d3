package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;

/**
 * Shows each cell what its neighbours found on the faces that they share. A ridge too thin for a
 * large cell's nodes is then followed into it from a small one.
 */
final class Neighbours {
  private Neighbours() {}

  /** Hands each witness to the cells that touch it, and returns those whose view of it changed. */
  static List<Cell> inform(List<Cell> cells, List<KnownEvaluation> witnesses) {
    List<Cell> alerted = new ArrayList<>();
    descend(Box.whole(cells.get(0).grid.dimension), cells, witnesses, alerted);
    return alerted;
  }

  /** The cells came of halving the region, so some axis has a middle that none of them crosses. */
  private static void descend(
      Box region, List<Cell> cells, List<KnownEvaluation> witnesses, List<Cell> alerted) {
    if (witnesses.isEmpty()) {
      return;
    }
    if (cells.size() == 1) {
      if (cells.get(0).hidden.heed(witnesses)) {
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
      for (KnownEvaluation witness : witnesses) {
        if (witness.place()[axis] >= low && witness.place()[axis] <= high) {
          touching.add(witness);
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
