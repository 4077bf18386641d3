package org.riemannstein.tables;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;

/**
 * What a table says of its draws beside their values: each one's row, chain, weight and divergence.
 */
final class DrawLog {
  static final Parameter<Double> BURN_IN =
      Parameter.number(
              "burnin",
              "The rows to drop from the start of each chain: a count, or a share below 1.")
          .atLeast(0)
          .optional();

  private final Optional<Weighting> weighting;
  private final double burnIn;
  private final ImmutableIntArray.Builder rows = ImmutableIntArray.builder();
  private final ImmutableIntArray.Builder chains = ImmutableIntArray.builder();
  private final ImmutableDoubleArray.Builder cells = ImmutableDoubleArray.builder();
  private final BitSet divergent = new BitSet();

  DrawLog(Optional<Weighting> weighting, double burnIn) {
    this.weighting = weighting;
    this.burnIn = burnIn;
  }

  /** Records a scan's row, with the cell of its weight if there are any. */
  void add(Scan scan, double cell) {
    weighting.ifPresent(own -> own.check(cell, scan));
    rows.add(scan.count() - 1);
    chains.add(scan.chain());
    cells.add(cell);
    divergent.set(scan.count() - 1, scan.hasDiverged());
  }

  /**
   * Returns the rows that are past the burn-in and have some weight.
   *
   * @param made makes the points and the further columns of some of the recorded rows
   */
  PointRows select(Function<int[], PointRows> made, Path file) {
    int[] chainOf = chains.build().toArray();
    int[] past = pastBurnIn(chainOf);
    if (past.length == 0) {
      throw new InvalidInputException(file + ": points.burnin leaves no rows; lower it");
    }
    ImmutableDoubleArray all = cells.build();
    double[] written = Arrays.stream(past).mapToDouble(all::get).toArray();
    double[] weights = weighting.map(own -> own.weights(written)).orElse(written);
    int[] heavy =
        IntStream.range(0, past.length)
            .filter(k -> weighting.isEmpty() || weights[k] > 0)
            .toArray();
    if (heavy.length == 0) {
      throw new InvalidInputException(
          file + ": every weight is zero; check points.weights and points.weighting");
    }
    int[] kept = Arrays.stream(heavy).map(k -> past[k]).toArray();
    int[] rowOfPoint = Arrays.stream(kept).map(rows.build()::get).toArray();
    PointRows found = made.apply(kept);
    Points chained = found.points().withChains(k -> chainOf[kept[k]]);
    List<Warning> warnings = new ArrayList<>(found.warnings());
    weighting.flatMap(Weighting::doubt).ifPresent(warnings::add);
    long diverged = Arrays.stream(rowOfPoint).filter(divergent::get).count();
    if (diverged > 0) {
      warnings.add(
          WarningCode.DIVERGENCES.warning(
              file
                  + ": "
                  + diverged
                  + " of the "
                  + kept.length
                  + " transitions diverged, so the draws may miss a narrow region, which no margin"
                  + " covers; sample again with a higher target acceptance or a non-centred form"));
    }
    return new PointRows(
        weighting
            .map(own -> chained.withWeights(k -> weights[heavy[k]], own.areCounts(weights)))
            .orElse(chained),
        found.columns(),
        found.inputRows(),
        rowOfPoint,
        List.copyOf(warnings));
  }

  private int[] pastBurnIn(int[] chainOf) {
    int[] lengths = new int[Ints.max(chainOf) + 1];
    Arrays.stream(chainOf).forEach(chain -> lengths[chain]++);
    int[] seen = new int[lengths.length];
    return IntStream.range(0, chainOf.length)
        .filter(
            k ->
                seen[chainOf[k]]++
                    >= Math.round(burnIn < 1 ? burnIn * lengths[chainOf[k]] : burnIn))
        .toArray();
  }
}
