package org.riemannstein.numerics.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.runtime.Engine;

/**
 * A Matérn kernel between some centres and any other place, in coordinates that are already scaled.
 */
public final class MaternBlock {
  /** The polynomial of smoothness 1.5, for functions with steps or kinks. */
  public static final double[] ROUGH = {1, 1};

  /** That of smoothness 5.5. With a Gaussian kernel, leaving points out understates the error. */
  public static final double[] SMOOTH = {1, 1, 4 / 9.0, 1 / 9.0, 1 / 63.0, 1 / 945.0};

  /** Beyond this the kernel is nothing, and a smaller value could turn subnormal and slow. */
  private static final double FARTHEST = 300;

  private final double[][] axes;
  private final double[] polynomial;
  private final double rate;
  private final BlockMath math;

  /** Takes the centres, one in each row, and the length scale. */
  public MaternBlock(List<double[]> centres, double[] polynomial, double scale, BlockMath math) {
    axes = new double[centres.get(0).length][];
    Arrays.setAll(axes, k -> centres.stream().mapToDouble(centre -> centre[k]).toArray());
    this.polynomial = polynomial;
    this.math = math;
    rate = Math.sqrt(2 * polynomial.length - 1) / scale;
  }

  /** Returns the kernel between a place and each centre. */
  public double[] at(double[] place) {
    int count = axes[0].length;
    double[] distances = new double[count];
    for (int k = 0; k < axes.length; k++) {
      addSquares(axes[k], place[k], distances);
    }
    math.scaledRoot(distances, rate, FARTHEST, distances, count);
    double[] values = new double[count];
    math.exp(distances, -1, values, count);
    math.polynomial(polynomial, distances, values, values, count);
    return values;
  }

  private static void addSquares(double[] axis, double own, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (axis[i] - own) * (axis[i] - own);
    }
  }

  /**
   * Factors the matrix of the same centres, with a constant added to every entry and a jitter to
   * the diagonal.
   */
  public static Optional<TiledCholesky> factor(
      List<double[]> centres, double[] polynomial, double scale, double jitter, Engine engine) {
    Tiling tiling = TiledCholesky.tiling(centres.size());
    return TiledCholesky.factor(
        tiling,
        (row, column, tile) -> {
          MaternBlock block =
              new MaternBlock(
                  centres.subList(tiling.start(row), tiling.start(row) + tiling.length(row)),
                  polynomial,
                  scale,
                  engine.loops());
          for (int j = 0; j < tiling.length(column); j++) {
            double[] entries = block.at(centres.get(tiling.start(column) + j));
            for (int i = 0; i < entries.length; i++) {
              entries[i] += 1;
            }
            if (row == column) {
              entries[j] += jitter;
            }
            tile.setColumn(j, entries, 0);
          }
        },
        engine.algebra().get(),
        engine.workers());
  }
}
