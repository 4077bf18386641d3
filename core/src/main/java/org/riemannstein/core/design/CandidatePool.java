package org.riemannstein.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Chosen points, and candidates that wait by their priority: the squared gap to the nearest chosen
 * point, times a weight. A priority can only fall, so it is brought up to date only at the head of
 * the queue (Minoux, "Accelerated greedy algorithms for maximizing submodular set functions",
 * 1978).
 */
final class CandidatePool {
  private static final class Entry implements Comparable<Entry> {
    private final int index;
    private final double[] point;
    private final double[] white;
    private final double weight;
    private double squaredGap = Double.MAX_VALUE / 4;

    /** Against how many of the chosen points the gap has been measured. */
    private int measured;

    Entry(int index, double[] point, double[] white, double weight) {
      this.index = index;
      this.point = point;
      this.white = white;
      this.weight = weight;
    }

    @Override
    public int compareTo(Entry other) {
      double lead = squaredGap * weight - other.squaredGap * other.weight;
      return lead > 0 ? -1 : lead < 0 ? 1 : index - other.index;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final PriorityQueue<Entry> queue = new PriorityQueue<>();

  /** The whitened coordinates, point after point. */
  private final double[] chosen;

  private int chosenCount;

  CandidatePool(int width, int mostChosen) {
    chosen = new double[width * mostChosen];
  }

  /** Adds a candidate. */
  void offer(double[] point, double[] white, double weight) {
    Entry entry = new Entry(entries.size(), point, white, weight);
    // The last point chosen is its parent, and so gives a close bound.
    measure(entry, Math.max(0, chosenCount - 1));
    entries.add(entry);
    queue.add(entry);
  }

  /** Returns the candidate with the greatest priority. */
  int best() {
    while (queue.element().measured < chosenCount) {
      Entry stale = queue.remove();
      measure(stale, stale.measured);
      stale.measured = chosenCount;
      queue.add(stale);
    }
    return queue.element().index;
  }

  double[] point(int candidate) {
    return entries.get(candidate).point;
  }

  /** Returns the gap of the candidate that {@link #best} has just named. */
  double gap(int candidate) {
    return Math.sqrt(entries.get(candidate).squaredGap);
  }

  void choose(int candidate) {
    double[] white = entries.get(candidate).white;
    System.arraycopy(white, 0, chosen, chosenCount++ * white.length, white.length);
  }

  private void measure(Entry entry, int from) {
    double[] white = entry.white;
    double least = entry.squaredGap;
    for (int at = from * white.length; at < chosenCount * white.length; ) {
      double sum = 0;
      for (double own : white) {
        double gap = chosen[at++] - own;
        sum += gap * gap;
      }
      least = sum < least ? sum : least;
    }
    entry.squaredGap = least;
  }
}
