package org.riemannstein.numerics.sample;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.points.Points;

/**
 * The rows of each chain, in the order in which they were drawn.
 *
 * @param rows for each chain, its rows among the points
 */
public record Chains(List<int[]> rows) {
  /** Sorts so many rows by the chain that each belongs to. */
  public static Chains of(int count, IntUnaryOperator chainOfRow) {
    Map<Integer, IntStream.Builder> chains = new LinkedHashMap<>();
    IntStream.Builder current = IntStream.builder();
    for (int row = 0; row < count; row++) {
      if (row == 0 || chainOfRow.applyAsInt(row) != chainOfRow.applyAsInt(row - 1)) {
        current = chains.computeIfAbsent(chainOfRow.applyAsInt(row), key -> IntStream.builder());
      }
      current.add(row);
    }
    return new Chains(chains.values().stream().map(chain -> chain.build().toArray()).toList());
  }

  /** Returns the chains of some points. */
  public static Chains of(Points points) {
    return of(points.count(), points::chain);
  }

  /** Returns all rows, one chain after another. */
  public int[] inOrder() {
    return Ints.concat(rows.toArray(int[][]::new));
  }

  /** Returns how many independent draws a series with a value for each row is worth. */
  public double effectiveSize(double[] series) {
    return Autocorrelation.effectiveSize(
        rows.stream().map(chain -> Indices.pick(series, chain)).toList());
  }

  /** Returns the standard error of such a series' mean. */
  public double standardError(double[] series) {
    return Math.sqrt(
        Stats.of(series).populationVariance() / Math.max(1, effectiveSize(series) - 1));
  }
}
