package org.riemannstein.integrators.cubature;

import com.google.common.collect.EvictingQueue;
import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.Queue;

/**
 * How the error estimates of cells that were halved compare with the change that halving made. The
 * rules alone often overstate the error a thousandfold, and now and then understate it. Measured:
 * it halves the margins of smooth problems.
 */
final class ErrorCalibration {
  /** The rounds that are remembered. The worst of them counts. */
  private static final int ROUNDS = 3;

  /**
   * A round is pooled with the next until it has this many cells, since one change can be small by
   * chance.
   */
  private static final int LEAST_CELLS = 3;

  private static final double SAFETY = 4;

  /**
   * Cells that were not halved may be of another kind, so the estimate is never cut further than
   * this.
   */
  private static final double LEAST_FACTOR = 0.01;

  private static final double MOST_FACTOR = 4;

  private final Queue<Double> ratios = EvictingQueue.create(ROUNDS);
  private double changes;
  private double estimates;
  private int cells;

  void record(double change, double estimate) {
    changes += change * change;
    estimates += estimate * estimate;
    cells++;
  }

  void endRound() {
    if (cells >= LEAST_CELLS && estimates > 0) {
      ratios.add(Math.sqrt(changes / estimates));
      changes = 0;
      estimates = 0;
      cells = 0;
    }
  }

  /** Returns what the estimates should be multiplied by. */
  double factor() {
    return ratios.size() < 2
        ? 1
        : Doubles.constrainToRange(SAFETY * Collections.max(ratios), LEAST_FACTOR, MOST_FACTOR);
  }
}
