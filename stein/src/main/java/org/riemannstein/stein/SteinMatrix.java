package org.riemannstein.stein;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;

/**
 * Products with the Stein matrix, a tile at a time, so that it is never stored. Sums keep one order
 * on any number of threads.
 */
public final class SteinMatrix {
  /** The longest loops whose working arrays still fit a first-level cache of 32 kB. */
  private static final int BLOCK = 192;

  private final Problem problem;
  private final BlockMath math;

  /** Takes the Stein kernel and the points of a problem. */
  public SteinMatrix(Problem problem) {
    this.problem = problem;
    math = problem.blockMath();
  }

  private record Weighted(SteinKernel.Block block, double[] weights) {}

  private List<Weighted> blocks(double[] weights) {
    int[] used = Indices.where(weights.length, i -> weights[i] != 0);

    List<int[]> slices = new Tiling(used.length, BLOCK).slices(used);
    SteinKernel kernel = problem.steinKernel();
    return Tabulate.list(
        problem.workers(),
        slices.size(),
        k -> new Weighted(kernel.block(slices.get(k)), Indices.pick(weights, slices.get(k))));
  }

  /** Returns the given rows of K w. */
  public double[] times(int[] rows, double[] weights) {
    List<Weighted> blocks = blocks(weights);
    Tiling tiling = new Tiling(rows.length, BLOCK);
    double[] product = new double[rows.length];
    IntConsumer multiply =
        tile -> {
          SteinKernel.Block own = problem.steinKernel().block(tiling.slice(rows, tile));
          int start = tiling.start(tile);
          for (Weighted other : blocks) {
            other.block.columns(own, (j, values) -> product[start + j] += dot(values, other));
          }
        };
    problem.workers().forEach(tiling.count(), multiply);
    return product;
  }

  private double dot(double[] values, Weighted block) {
    return math.dot(values, block.weights, block.weights.length);
  }

  /** Returns the kernel Stein discrepancy √(wᵀKw), from one triangle of K. */
  public double discrepancy(double[] weights) {
    List<Weighted> blocks = blocks(weights);
    double[] sums = new double[blocks.size()];
    IntConsumer addRow =
        row -> {
          Weighted own = blocks.get(row);
          double[] columnSums = new double[BLOCK];
          double sum = 0;
          for (int column = row; column < blocks.size(); column++) {
            problem.workers().checkInterrupted();
            Weighted other = blocks.get(column);
            own.block.columns(other.block, (j, values) -> columnSums[j] = dot(values, own));
            sum += (column == row ? 1 : 2) * Vectors.dot(other.weights, columnSums);
          }
          sums[row] = sum;
        };
    problem.workers().reporting("summing pairs").forEach(blocks.size(), addRow);
    return Math.sqrt(Math.max(0, Arrays.stream(sums).sum()));
  }

  /**
   * Returns the weights of the plain average: each distinct point's share of the rows, or of their
   * weights.
   */
  public static double[] equalWeights(Problem problem) {
    int[] sequence = problem.sequence();
    double[] sums = new double[problem.size()];
    IntStream.range(0, sequence.length)
        .forEach(row -> sums[sequence[row]] += problem.rowWeight(row));
    return Vectors.times(1 / Arrays.stream(sums).sum(), sums);
  }
}
