package org.riemannstein.numerics.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.riemannstein.api.points.Points;

/**
 * Which points repeat earlier ones.
 *
 * @param sequence the number of each row's distinct point
 * @param firstRows the first row of each distinct point
 */
public record Repeats(int[] sequence, int[] firstRows) {
  /** The fractional part of the golden ratio, in 64 bits. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /**
   * Uses an open-addressed table of row numbers, since a million boxed keys would not fit a small
   * heap.
   */
  static Repeats in(Points points) {
    int[] table = new int[Integer.highestOneBit(points.count()) * 4];
    int[] sequence = new int[points.count()];
    int[] firstRows = new int[points.count()];
    // Hashing first lets the probes' cache misses overlap.
    int[] hashes = new int[points.count()];
    Arrays.setAll(hashes, row -> hash(points.point(row)));
    int distinct = 0;
    for (int row = 0; row < sequence.length; row++) {
      int slot = hashes[row] & (table.length - 1);
      while (table[slot] != 0
          && (hashes[row] != hashes[table[slot] - 1] || !same(points, row, table[slot] - 1))) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        firstRows[distinct] = row;
        sequence[row] = distinct++;
        table[slot] = row + 1;
      } else {
        sequence[row] = sequence[table[slot] - 1];
      }
    }
    return new Repeats(sequence, Arrays.copyOf(firstRows, distinct));
  }

  /** Mixes some numbers into a hash that is not negative, by Fibonacci hashing. */
  public static int hash(double[] numbers) {
    long hash = 0;
    for (double number : numbers) {
      // Adding zero turns −0.0 into 0.0.
      hash = (hash + Double.doubleToLongBits(number + 0.0)) * GOLDEN_RATIO;
      hash ^= hash >>> 32;
    }
    return (int) (hash * GOLDEN_RATIO >>> 33);
  }

  private static boolean same(Points points, int first, int second) {
    for (int axis = 0; axis < points.ambientDimension(); axis++) {
      if (points.coordinate(first, axis) != points.coordinate(second, axis)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether a function is flat on part of the points, as a step or a hinge is. A smooth one
   * takes no value twice.
   */
  public static boolean isFlatInPart(double[] values) {
    double[] some = Indices.pick(values, Indices.spread(values.length, 2000));
    Arrays.sort(some);
    int run = some.length / 20 + 2;
    return some[0] < some[some.length - 1]
        && IntStream.range(run, some.length).anyMatch(i -> some[i] == some[i - run]);
  }
}
