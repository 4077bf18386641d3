package org.riemannstein.numerics.sample;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A function's values at the indices from 0, which it is asked for in order. */
public final class Tabulate {
  private Tabulate() {}

  /** Returns so many numbers. */
  public static double[] doubles(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns an unmodifiable list of so many items. */
  public static <T> List<T> list(int count, IntFunction<T> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }
}
