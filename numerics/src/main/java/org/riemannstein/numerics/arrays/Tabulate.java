package org.riemannstein.numerics.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Workers;

/** A function's values at some indices. Without workers, it is asked for them in order. */
public final class Tabulate {
  private Tabulate() {}

  /** Returns the numbers at so many indices from 0. */
  public static double[] doubles(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns an unmodifiable list of so many items. */
  public static <T> List<T> list(int count, IntFunction<T> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }

  /** Returns such a list, whose items the workers make side by side. */
  public static <T> List<T> list(Workers workers, int count, IntFunction<T> item) {
    AtomicReferenceArray<T> items = new AtomicReferenceArray<>(count);
    workers.forEach(count, i -> items.set(i, item.apply(i)));
    return list(count, items::get);
  }

  /** Returns so many rows of a matrix. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  /** Returns the numbers at some indices. */
  public static double[] doubles(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  /** Returns the items at some indices. */
  public static <T> List<T> list(int[] indices, IntFunction<T> item) {
    return Arrays.stream(indices).mapToObj(item).toList();
  }

  /** Returns the image of each row of a matrix. */
  public static double[][] rows(double[][] matrix, UnaryOperator<double[]> map) {
    return rows(matrix.length, i -> map.apply(matrix[i]));
  }
}
