package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Permutations and selections of indices. */
public final class Indices {
  private Indices() {}

  /**
   * Returns the indices of the keys from least to greatest; equal keys keep their order. It is a
   * radix sort, since boxed indices are ten times slower.
   */
  public static int[] ascending(double[] keys) {
    int count = keys.length;
    long[] bits = new long[count];
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      long raw = Double.doubleToLongBits(keys[i]);
      bits[i] = raw ^ (raw >> 63 | Long.MIN_VALUE);
      order[i] = i;
    }
    int[] next = new int[count];
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      int[] starts = new int[257];
      for (long own : bits) {
        starts[(int) (own >>> shift & 255) + 1]++;
      }
      for (int digit = 0; digit < 256; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int i : order) {
        next[starts[(int) (bits[i] >>> shift & 255)]++] = i;
      }
      int[] spare = order;
      order = next;
      next = spare;
    }
    return order;
  }

  /** Returns the values at the given indices. */
  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /** Undoes {@link #pick}, with zeros at the other indices. */
  public static double[] scatter(double[] picked, int[] indices, int size) {
    double[] values = new double[size];
    for (int i = 0; i < indices.length; i++) {
      values[indices[i]] = picked[i];
    }
    return values;
  }

  /** Returns at most {@code most} indices, spread evenly from 0 to size − 1. */
  public static int[] spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count)).toArray();
  }

  /**
   * Returns at most {@code most} indices below {@code size}, rising, drawn with a fixed seed. An
   * even stride through a lattice could fall on a line.
   */
  public static int[] drawn(int size, int most) {
    return size <= most
        ? IntStream.range(0, size).toArray()
        : new SplittableRandom(0).ints(0, size).distinct().limit(most).sorted().toArray();
  }

  /** Returns the index of the largest value; the first of equal ones. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** Returns the entries at the given indices. */
  public static int[] pick(int[] entries, int[] indices) {
    return Arrays.stream(indices).map(index -> entries[index]).toArray();
  }

  /** Returns the value that so great a share of some sorted values lie below. */
  public static double quantile(double[] sorted, double share) {
    double place = Doubles.constrainToRange(share * sorted.length - 0.5, 0, sorted.length - 1);
    int below = (int) place;
    return below == place || sorted[below] == sorted[below + 1]
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  /** Returns the indices below {@code size} that pass a test, rising. */
  public static int[] where(int size, IntPredicate test) {
    return IntStream.range(0, size).filter(test).toArray();
  }
}
