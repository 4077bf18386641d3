package org.riemannstein.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chosen points, and candidates that each know their distance to the nearest of them. Coordinates
 * are held axis by axis, for speed.
 */
final class CandidatePool {
  private final double[][] candidates;
  private final double[][] chosen;
  private final double[] squaredGaps;
  private final double[] merits;
  private final double[] buffer;
  private final List<double[]> points = new ArrayList<>();
  private int chosenCount;

  CandidatePool(int width, int mostCandidates, int mostChosen) {
    candidates = new double[width][mostCandidates];
    chosen = new double[width][mostChosen];
    squaredGaps = new double[mostCandidates];
    merits = new double[mostCandidates];
    buffer = new double[Math.max(mostCandidates, mostChosen)];
  }

  /** Adds a candidate, whose claim is its squared gap times its merit. */
  void offer(double[] point, double[] white, double merit) {
    int index = points.size();
    points.add(point);
    for (int axis = 0; axis < white.length; axis++) {
      candidates[axis][index] = white[axis];
    }
    measure(white, chosen, chosenCount);
    double gap = Double.MAX_VALUE / 4;
    for (int i = 0; i < chosenCount; i++) {
      gap = buffer[i] < gap ? buffer[i] : gap;
    }
    squaredGaps[index] = gap;
    merits[index] = merit;
  }

  /** Returns the candidate with the greatest claim. */
  int best() {
    int best = 0;
    double claim = 0;
    for (int i = 0; i < points.size(); i++) {
      if (squaredGaps[i] * merits[i] > claim) {
        claim = squaredGaps[i] * merits[i];
        best = i;
      }
    }
    return best;
  }

  double[] point(int candidate) {
    return points.get(candidate);
  }

  double gap(int candidate) {
    return Math.sqrt(squaredGaps[candidate]);
  }

  void choose(int candidate) {
    double[] white = Arrays.stream(candidates).mapToDouble(axis -> axis[candidate]).toArray();
    for (int axis = 0; axis < white.length; axis++) {
      chosen[axis][chosenCount] = white[axis];
    }
    chosenCount++;
    measure(white, candidates, points.size());
    for (int i = 0; i < points.size(); i++) {
      if (buffer[i] < squaredGaps[i]) {
        squaredGaps[i] = buffer[i];
      }
    }
  }

  private void measure(double[] white, double[][] others, int count) {
    double[] sums = buffer;
    Arrays.fill(sums, 0, count, 0);
    for (int axis = 0; axis < white.length; axis++) {
      double own = white[axis];
      double[] row = others[axis];
      for (int i = 0; i < count; i++) {
        sums[i] += (row[i] - own) * (row[i] - own);
      }
    }
  }
}
