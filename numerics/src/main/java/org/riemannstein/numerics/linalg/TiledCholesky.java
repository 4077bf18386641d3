package org.riemannstein.numerics.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Workers;

/**
 * The factor L of A = L Lᵀ, held as the tiles of its lower triangle. Each tile is filled and
 * factored by one task with single-threaded calls, so that A is never stored, an interrupt is seen
 * between calls, and the digits do not depend on the number of threads.
 */
public final class TiledCholesky implements AutoCloseable {
  /** Writes the tile of A at a row and column of tiles. */
  @FunctionalInterface
  public interface Source {
    /** Fills one tile on or below the diagonal. */
    void fill(int row, int column, Matrix tile);
  }

  /** Enough columns for BLAS to run near its peak. */
  private static final int COLUMNS_PER_SOLVE = 64;

  private final Tiling tiling;
  private final LinearAlgebra algebra;
  private final Workers workers;
  private final Scratch memory;

  /** By row and column. A tile is empty if the factorisation failed before it. */
  private final List<List<CompletableFuture<Optional<Matrix>>>> tiles = new ArrayList<>();

  private volatile boolean failed;

  private TiledCholesky(Tiling tiling, LinearAlgebra algebra, Workers workers) {
    this.tiling = tiling;
    this.algebra = algebra;
    this.workers = workers;
    memory = new Scratch(algebra);
    for (int row = 0; row < tiling.count(); row++) {
      tiles.add(Stream.generate(CompletableFuture<Optional<Matrix>>::new).limit(row + 1).toList());
    }
  }

  /** Returns tiles large enough for BLAS to run near its peak, and many enough to share out. */
  public static Tiling tiling(int size) {
    return new Tiling(size, size <= 1200 ? 128 : size <= 4000 ? 256 : 384);
  }

  /** Returns the bytes that a factor of this size needs, with the scratch of a few threads. */
  public static long bytes(int size) {
    return Double.BYTES * (size * (size / 2L) + 4L * size * tiling(size).width());
  }

  /** Factors A, unless it is not positive definite. */
  public static Optional<TiledCholesky> factor(
      Tiling tiling, Source source, LinearAlgebra algebra, Workers workers) {
    TiledCholesky factor = new TiledCholesky(tiling, algebra, workers);
    List<int[]> places = new ArrayList<>();
    for (int column = 0; column < tiling.count(); column++) {
      for (int row = column; row < tiling.count(); row++) {
        places.add(new int[] {row, column});
      }
    }
    boolean done = false;
    try {
      IntConsumer task = k -> factor.publish(places.get(k)[0], places.get(k)[1], source);
      workers.reporting("factoring").forEach(places.size(), task);
      done = !factor.failed;
      return done ? Optional.of(factor) : Optional.empty();
    } finally {
      if (!done) {
        factor.close();
      }
    }
  }

  private void publish(int row, int column, Source source) {
    Optional<Matrix> tile = Optional.empty();
    try {
      tile = failed ? Optional.empty() : compute(row, column, source);
    } finally {
      if (tile.isEmpty()) {
        failed = true;
      }
      tiles.get(row).get(column).complete(tile);
    }
  }

  private Optional<Matrix> compute(int row, int column, Source source) {
    Matrix tile = memory.zeros(tiling.length(row), tiling.length(column));
    source.fill(row, column, tile);
    for (int k = 0; k < column; k++) {
      if (!arrives(row, k) || !arrives(column, k)) {
        return Optional.empty();
      }
      if (row == column) {
        tile.addGram(-1, tile(row, k));
      } else {
        tile.addProduct(-1, tile(row, k), false, tile(column, k), true);
      }
    }
    if (row == column) {
      return tile.cholesky() ? Optional.of(tile) : Optional.empty();
    }
    if (!arrives(column, column)) {
      return Optional.empty();
    }
    tile.solveRight(tile(column, column));
    return Optional.of(tile);
  }

  private boolean arrives(int row, int column) {
    return tiles.get(row).get(column).join().isPresent();
  }

  private Matrix tile(int row, int column) {
    return tiles.get(row).get(column).join().orElseThrow();
  }

  /** Returns L⁻¹b, or L⁻ᵀb when {@code transposed}, for each column b. */
  public double[][] solve(double[][] columns, boolean transposed) {
    double[][] solved = new double[columns.length][tiling.size()];
    Tiling groups = new Tiling(columns.length, COLUMNS_PER_SOLVE);
    workers.forEach(
        groups.count(),
        group -> {
          int from = groups.start(group);
          double[][] own = Arrays.copyOfRange(columns, from, groups.end(group));
          substitute(own, transposed, Arrays.copyOfRange(solved, from, groups.end(group)));
        });
    return solved;
  }

  private void substitute(double[][] columns, boolean transposed, double[][] solved) {
    try (Scratch scratch = new Scratch(algebra)) {
      Map<Integer, Matrix> known = new LinkedHashMap<>();
      for (int step = 0; step < tiling.count(); step++) {
        int row = transposed ? tiling.count() - 1 - step : step;
        Matrix part = scratch.of(columns, tiling.start(row), tiling.length(row));
        workers.checkInterrupted();
        known.forEach(
            (k, earlier) ->
                part.addProduct(
                    -1, transposed ? tile(k, row) : tile(row, k), transposed, earlier, false));
        part.solveLeft(tile(row, row), transposed);
        known.put(row, part);
        for (int j = 0; j < columns.length; j++) {
          part.getColumn(j, solved[j], tiling.start(row));
        }
      }
    }
  }

  /** Returns log det A. */
  public double logDeterminant() {
    double sum = 0;
    double[] buffer = new double[tiling.width()];
    for (int k = 0; k < tiling.count(); k++) {
      Matrix tile = tile(k, k);
      for (int j = 0; j < tile.columns(); j++) {
        tile.getColumn(j, buffer, 0);
        sum += 2 * Math.log(buffer[j]);
      }
    }
    return sum;
  }

  @Override
  public void close() {
    memory.close();
  }
}
