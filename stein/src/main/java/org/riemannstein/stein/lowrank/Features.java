package org.riemannstein.stein.lowrank;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.GramFactor;

/**
 * The low-rank estimator's features: k_P(·, Z) at landmarks Z, whitened by the Cholesky factor of
 * k_P(Z, Z). The factor is kept as plain numbers, so that every machine in a cluster uses the very
 * same features.
 *
 * @param scale what brings the landmarks' matrix to a unit diagonal
 * @param factor the factor, column by column
 */
public record Features(double[] scale, double[][] factor) implements Serializable {

  /** Points among which landmarks are sought. More would cost time and find the same tails. */
  private static final int CANDIDATES = 30_000;

  /** Candidates that a thread measures at a time. */
  private static final int SWEEP = 2000;

  /** Rows in one product: enough for BLAS to run near its peak. */
  private static final int BLOCK = 512;

  /** Picks landmarks, each the farthest from those before it among a random part of the points. */
  public static int[] landmarks(Problem problem, int count) {
    int[] candidates = Indices.drawn(problem.size(), CANDIDATES);
    double[] gaps = new double[candidates.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int[] chosen = new int[Math.min(count, Math.max(1, problem.size() / 4))];
    int[] nearest = new int[candidates.length];
    Tiling tiling = new Tiling(gaps.length, SWEEP);
    SteinKernel kernel = problem.steinKernel();
    for (int k = 0; k < chosen.length; k++) {
      int last = candidates[Indices.largest(gaps)];
      int newest = k;
      chosen[k] = last;
      double[] apart = Tabulate.doubles(k + 1, j -> kernel.squaredDistance(chosen[j], last));
      problem
          .workers()
          .forEach(
              tiling.count(),
              tile -> {
                for (int i = tiling.start(tile); i < tiling.end(tile); i++) {
                  // By the triangle inequality, no other candidate can be nearer to the newest.
                  if (apart[nearest[i]] < 4 * gaps[i]) {
                    double gap = kernel.squaredDistance(candidates[i], last);
                    nearest[i] = gap < gaps[i] ? newest : nearest[i];
                    gaps[i] = Math.min(gaps[i], gap);
                  }
                }
              });
    }
    return chosen;
  }

  /** Leaves out each landmark whose feature is, but for the jitter, a sum of those before it. */
  public static int[] independent(Problem problem, int[] landmarks) {
    double[][] factor = at(problem, landmarks).factor;
    return Indices.pick(
        landmarks,
        Indices.where(
            landmarks.length, j -> factor[j][j] * factor[j][j] > 2 * GramFactor.LEAST_JITTER));
  }

  /** Factors the landmarks' matrix. */
  public static Features at(Problem problem, int[] landmarks) {
    double[] scale =
        Tabulate.doubles(landmarks, i -> 1 / Math.sqrt(problem.steinKernel().diagonal(i)));
    double[][] matrix = new double[landmarks.length][];
    SteinKernel.Block block = problem.steinKernel().block(landmarks);
    block.columns(
        block, (j, values) -> matrix[j] = Vectors.times(scale[j], Vectors.times(scale, values)));
    try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
      Matrix factor = ridged(scratch, matrix, scale.length, scale.length, GramFactor.LEAST_JITTER);

      return new Features(scale, Scratch.columnsOf(factor));
    }
  }

  /**
   * Factors the leading part of a matrix, with the least ridge on its first diagonal entries that
   * allows it.
   */
  static Matrix ridged(
      Scratch scratch, double[][] matrix, int size, int ridgedSize, double leastRidge) {
    for (double ridge = leastRidge; ridge > 0 && ridge < 1e11 * leastRidge; ridge *= 10) {
      Matrix factor = scratch.zeros(size, size);
      for (int j = 0; j < size; j++) {
        double[] axis = Vectors.axis(matrix[j].length, j);
        factor.setColumn(j, Vectors.plus(matrix[j], j < ridgedSize ? ridge : 0, axis), 0);
      }
      if (factor.cholesky()) {
        return factor;
      }
    }
    throw GramFactor.notDefinite();
  }

  /** Returns the number of features. */
  public int count() {
    return scale.length;
  }

  /**
   * Returns Σ mᵢ aᵢaᵢᵀ over some points, where aᵢ lists the features, 1, and each integrand less
   * its offset, and mᵢ is the point's multiplicity. It holds one block of rows at a time.
   */
  public Moments moments(
      Problem problem, int[] landmarks, int[] points, double[] multiplicities, double[] offsets) {
    int width = count() + 1 + offsets.length;
    try (Matrix sum = problem.linearAlgebra().allocate(width, width)) {
      forEachBlock(
          problem, landmarks, points, multiplicities, offsets, rows -> sum.addGram(1, rows));
      return new Moments(Scratch.columnsOf(sum));
    }
  }

  /**
   * Returns mᵢ aᵢ · coefficients at every point of some folds. Large coefficients cancel only if
   * the features are rounded just as they were in the moments, so the folds must be the same.
   */
  public double[] combine(
      Problem problem,
      int[] landmarks,
      List<int[]> folds,
      double[] multiplicities,
      double[] coefficients) {
    DoubleStream.Builder values = DoubleStream.builder();

    Consumer<Matrix> add =
        rows -> {
          for (double[] row : Scratch.columnsOf(rows)) {
            values.add(row[count()] * Vectors.dot(coefficients, row));
          }
        };
    double[] offsets = new double[problem.integrands().size()];
    folds.forEach(fold -> forEachBlock(problem, landmarks, fold, multiplicities, offsets, add));
    return values.build().toArray();
  }

  /** Hands over matrices whose columns are √mᵢ aᵢ. */
  private void forEachBlock(
      Problem problem,
      int[] landmarks,
      int[] points,
      double[] multiplicities,
      double[] offsets,
      Consumer<Matrix> consumer) {
    int width = count() + 1 + offsets.length;
    SteinKernel.Block centres = problem.steinKernel().block(landmarks);

    double[] row = new double[width];
    try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
      // The identity below the factor lets one solve whiten the features and leave the rest of a
      // row alone.
      Matrix lower = scratch.zeros(width, width);
      for (int j = 0; j < width; j++) {
        lower.setColumn(
            j, j < count() ? Arrays.copyOf(factor[j], width) : Vectors.axis(width, j), 0);
      }

      for (int[] own : new Tiling(points.length, BLOCK).slices(points)) {
        problem.workers().checkInterrupted();

        try (Matrix rows = problem.linearAlgebra().allocate(width, own.length)) {
          centres.columns(
              problem.steinKernel().block(own),
              (j, values) -> {
                problem.blockMath().multiply(values, scale, row, count());
                row[count()] = 1;
                for (int k = 0; k < offsets.length; k++) {
                  row[count() + 1 + k] = problem.integrands().get(k)[own[j]] - offsets[k];
                }
                problem.blockMath().affine(row, Math.sqrt(multiplicities[own[j]]), 0, row, width);
                rows.setColumn(j, row, 0);
              });
          rows.solveLeft(lower, false);
          consumer.accept(rows);
        }
      }
    }
  }

  /** Turns coefficients of the features into those of k_P(·, Z). */
  public double[] unwhiten(double[] coefficients, LinearAlgebra algebra) {
    try (Scratch scratch = new Scratch(algebra)) {
      Matrix column = scratch.of(new double[][] {coefficients}, 0, count());
      column.solveLeft(scratch.of(factor, 0, count()), true);
      return Vectors.times(scale, Scratch.columnsOf(column)[0]);
    }
  }
}
