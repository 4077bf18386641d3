package org.riemannstein.stein.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.linalg.Tiling;

/**
 * The Cholesky factor of the Stein matrix K on some points. K is scaled to a unit diagonal, by S,
 * and gains the least jitter that lets it be factored: S K S + jitter · I = L Lᵀ. Vectors follow
 * the order of the points given.
 */
public final class GramFactor implements AutoCloseable {

  /** A few hundred rounding units: the least that lets a smooth kernel be factored. */
  public static final double LEAST_JITTER = 1e-13;

  /** A matrix that needs more is not positive definite at all. */
  private static final double MOST_JITTER = 1e-3;

  private final Tiling tiling;
  private final List<SteinKernel.Block> blocks;
  private final double[] scale;
  private final TiledCholesky factor;
  private final double jitter;

  /** Fills and factors K on the given points of a problem. */
  public GramFactor(Problem problem, int[] points) {
    SteinKernel kernel = problem.steinKernel();
    tiling = TiledCholesky.tiling(points.length);
    blocks = tiling.slices(points).stream().map(kernel::block).toList();
    scale = Tabulate.doubles(points, i -> 1 / Math.sqrt(kernel.diagonal(i)));
    double tried = LEAST_JITTER / 10;
    Optional<TiledCholesky> found = Optional.empty();
    while (found.isEmpty() && tried < MOST_JITTER && Vectors.isFinite(scale)) {
      tried *= 10;
      found =
          TiledCholesky.factor(tiling, source(tried), problem.linearAlgebra(), problem.workers());
    }
    factor = found.orElseThrow(GramFactor::notDefinite);
    jitter = tried;
  }

  public static InvalidInputException notDefinite() {
    return new InvalidInputException(
        "the Stein matrix is not finite and positive definite; choose a kernel scale near the"
            + " distances between the points, or another kernel");
  }

  private TiledCholesky.Source source(double added) {
    return (row, column, tile) -> {
      double[] rowScale = Arrays.copyOfRange(scale, tiling.start(row), tiling.end(row));
      blocks
          .get(row)
          .columns(
              blocks.get(column),
              (j, values) -> {
                rescale(values, rowScale, scale[tiling.start(column) + j]);
                if (row == column) {
                  values[j] = 1 + added;
                }
                tile.setColumn(j, values, 0);
              });
    };
  }

  private static void rescale(double[] values, double[] rowScale, double columnScale) {
    for (int i = 0; i < rowScale.length; i++) {
      values[i] *= rowScale[i] * columnScale;
    }
  }

  /** Returns L⁻¹S b for each b, so that aᵀK⁻¹b is a dot product. */
  public double[][] whiten(double[]... columns) {
    return factor.solve(Tabulate.rows(columns, column -> Vectors.times(scale, column)), false);
  }

  /**
   * Returns L⁻ᵀv for each v. Applied to a whitened b this is S⁻¹K⁻¹b, the solution in scaled units.
   */
  public double[][] solveBack(double[]... whitened) {
    return factor.solve(whitened, true);
  }

  /** Turns a solution in scaled units into one of K itself. */
  public double[] unscale(double[] scaled) {
    return Vectors.times(scale, scaled);
  }

  /** Returns log det K. */
  public double logDeterminant() {
    return factor.logDeterminant() - 2 * Arrays.stream(scale).map(Math::log).sum();
  }

  /** Returns what was added to the unit diagonal. */
  public double jitter() {
    return jitter;
  }

  /** Returns the function constant + Σ coefficientᵢ k_P(·, xᵢ), which outlives the factor. */
  public ToDoubleFunction<double[]> expansion(double constant, double[] coefficients) {
    List<SteinKernel.Block> kept = blocks;
    return point -> {
      double sum = constant;
      int i = 0;
      for (SteinKernel.Block block : kept) {
        for (double value : block.columnAt(point)) {
          sum += value * coefficients[i++];
        }
      }
      return sum;
    };
  }

  @Override
  public void close() {
    factor.close();
  }
}
