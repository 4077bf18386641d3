package org.riemannstein.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.numerics.runtime.SharedWorkers;

/** The matrix min(i, j), counted from 1, has the factor of all ones, and so the determinant 1. */
class TiledCholeskyTest {
  private static final Tiling TILING = new Tiling(45, 8);

  private static Optional<TiledCholesky> factor(int threads, double lastEntry) {
    return TiledCholesky.factor(
        TILING,
        (row, column, tile) -> {
          for (int j = 0; j < tile.columns(); j++) {
            int across = TILING.start(column) + j + 1;
            tile.setColumn(
                j,
                IntStream.rangeClosed(1, TILING.size())
                    .mapToDouble(
                        down ->
                            down + across == 2 * TILING.size() ? lastEntry : Math.min(down, across))
                    .toArray(),
                TILING.start(row));
          }
        },
        new JavaLinearAlgebra(),
        new SharedWorkers(ForkJoinPool.commonPool(), threads, ProgressListener.NONE));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void solvesAcrossUnevenTilesOnAnyNumberOfThreads(int threads) {
    double[] squares = IntStream.rangeClosed(1, 45).mapToDouble(i -> i * i).toArray();
    try (TiledCholesky factor = factor(threads, 45).orElseThrow()) {
      assertThat(factor.logDeterminant()).isZero();
      assertThat(factor.solve(new double[][] {squares}, false)[0])
          .containsExactly(IntStream.rangeClosed(1, 45).mapToDouble(i -> 2 * i - 1).toArray());
      assertThat(factor.solve(new double[][] {squares}, true)[0])
          .containsExactly(
              IntStream.rangeClosed(1, 45)
                  .mapToDouble(i -> i < 45 ? -2 * i - 1 : 45 * 45)
                  .toArray());
    }
  }

  @Test
  void givesNothingWhenTheLastPivotIsNegative() {
    assertThat(factor(3, 43)).isEmpty();
  }
}
