package org.riemannstein.stein.discrepancy;

import com.google.common.math.PairedStatsAccumulator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Chains;

/**
 * Compares 1ᵀK1 with eᵀKe for random signs e, after Chwialkowski, Strathmann and Gretton, "A kernel
 * test of goodness of fit", ICML 2016.
 *
 * @param pValue the share of sign vectors, counting all ones, whose form is at least as large
 * @param ksd the discrepancy of the points with equal weights
 * @param flipRate the chance that a sign differs from the one before: ½ for independent draws
 */
public record WildBootstrap(double pValue, double ksd, double flipRate) {

  /** Sign vectors, the first all ones, so that the least p-value is 0.001. */
  private static final int VECTORS = 1000;

  /** Large enough for BLAS to run near its peak. */
  private static final int TILE = 256;

  /** A chain's signs hold for about this many autocorrelation times. */
  private static final double RUN_LENGTH = 25;

  /** Tests a problem's points, in their given order. */
  public static WildBootstrap of(Problem problem, Points points, long seed) {
    double flipRate =
        isCorrelated(points, problem.size())
            ? Math.min(
                    1,
                    Autocorrelation.effectiveSizes(points).getMin() / Chains.of(points).kishSize())
                / RUN_LENGTH
            : 0.5;
    int[] rows = problem.sequence();
    RandomGenerator random = new SplittableRandom(~seed);
    List<BitSet> signs =
        Tabulate.list(VECTORS, k -> signs(rows.length, k == 0 ? 0 : flipRate, random));
    Tiling tiling = new Tiling(rows.length, TILE);
    List<SteinKernel.Block> blocks =
        tiling.slices(rows).stream().map(problem.steinKernel()::block).toList();
    double[] weights = Chains.of(points).weights();
    BiFunction<Integer, Integer, double[]> signed =
        (k, tile) -> spell(signs.get(k), weights, tiling, tile);
    Workers workers = problem.workers().reporting("resampling");
    List<double[]> parts =
        Tabulate.list(workers, tiling.count(), k -> forms(problem, tiling, blocks, signed, k));
    double[] forms = parts.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
    double least = forms[0] - 1e-12 * Math.abs(forms[0]);
    double pValue = Arrays.stream(forms).filter(form -> form >= least).count() / (double) VECTORS;
    return new WildBootstrap(pValue, Math.sqrt(Math.max(0, forms[0])) / rows.length, flipRate);
  }

  /**
   * Supplied points count as a chain if they repeat, or if neighbours are correlated beyond chance.
   */
  private static boolean isCorrelated(Points points, int distinct) {
    if (points.origin() != Points.Origin.SUPPLIED) {
      return points.origin() == Points.Origin.CHAIN;
    }
    return IntStream.range(0, points.ambientDimension())
            .anyMatch(
                axis -> {
                  PairedStatsAccumulator pairs = new PairedStatsAccumulator();
                  for (int row = 1; row < points.count(); row++) {
                    pairs.add(points.coordinate(row - 1, axis), points.coordinate(row, axis));
                  }
                  return pairs.count() > 2
                      && pairs.populationCovariance()
                          > 3 * pairs.xStats().populationVariance() / Math.sqrt(points.count());
                })
        || distinct < 0.9 * points.count();
  }

  private static BitSet signs(int count, double flipRate, RandomGenerator random) {
    BitSet negative = new BitSet(count);
    boolean now = false;
    for (int row = 0; row < count; row++) {
      now ^= random.nextDouble() < flipRate;
      negative.set(row, now);
    }
    return negative;
  }

  /** Returns one row of tiles' share of every form. */
  private static double[] forms(
      Problem problem,
      Tiling tiling,
      List<SteinKernel.Block> blocks,
      BiFunction<Integer, Integer, double[]> signed,
      int row) {

    try (Matrix product = problem.linearAlgebra().allocate(tiling.length(row), VECTORS)) {
      for (int column = row; column < tiling.count(); column++) {
        problem.workers().checkInterrupted();
        try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
          Matrix tile = scratch.zeros(tiling.length(row), tiling.length(column));
          blocks.get(row).columns(blocks.get(column), (j, values) -> tile.setColumn(j, values, 0));
          Matrix right = scratch.zeros(tiling.length(column), VECTORS);
          for (int k = 0; k < VECTORS; k++) {
            right.setColumn(k, signed.apply(k, column), 0);
          }
          product.addProduct(column == row ? 1 : 2, tile, false, right, false);
        }
      }
      double[][] columns = Scratch.columnsOf(product);
      return Tabulate.doubles(VECTORS, k -> Vectors.dot(signed.apply(k, row), columns[k]));
    }
  }

  private static double[] spell(BitSet negative, double[] weights, Tiling tiling, int tile) {
    double[] signs = new double[tiling.length(tile)];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = (negative.get(tiling.start(tile) + i) ? -1 : 1) * weights[tiling.start(tile) + i];
    }
    return signs;
  }
}
