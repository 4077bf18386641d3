package org.riemannstein.linalg.openblas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.compute.Matrix;

/**
 * A column-major matrix outside the heap, so that no call copies it. It uses calloc, because
 * JavaCPP's own allocation starts a thread and caps memory by the size of the heap.
 */
final class NativeMatrix implements Matrix {
  /** The side of a triangle that is solved whole. */
  private static final int SUBSTITUTED = 8;

  private final int rows;
  private final int columns;
  private final DoublePointer entries;
  private final DoubleBuffer view;
  private boolean closed;

  NativeMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    int size = Math.multiplyExact(rows, columns);
    Pointer memory = Pointer.calloc(Math.max(1, size), Double.BYTES);
    if (memory == null || memory.isNull()) {
      throw new RiemannSteinException(
          "the machine ran out of memory for matrices; use fewer points");
    }
    entries = new DoublePointer(memory).capacity(Math.max(1, size));
    view = entries.asBuffer();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void setColumn(int column, double[] values, int offset) {
    require(!closed);
    view.put(column * rows, values, offset, rows);
  }

  @Override
  public void getColumn(int column, double[] values, int offset) {
    require(!closed);
    view.get(column * rows, values, offset, rows);
  }

  @Override
  public void addProduct(
      double factor, Matrix b, boolean transposeB, Matrix c, boolean transposeC) {
    int inner = transposeB ? b.rows() : b.columns();
    require(hasShape(b, transposeB, rows, inner) && hasShape(c, transposeC, inner, columns));
    cblas_dgemm(
        CblasColMajor,
        flag(transposeB),
        flag(transposeC),
        rows,
        columns,
        inner,
        factor,
        of(b),
        b.rows(),
        of(c),
        c.rows(),
        1,
        of(this),
        rows);
  }

  @Override
  public void addGram(double factor, Matrix b) {
    require(hasShape(this, false, b.rows(), b.rows()));
    cblas_dsyrk(
        CblasColMajor,
        CblasLower,
        CblasNoTrans,
        rows,
        b.columns(),
        factor,
        of(b),
        rows,
        1,
        of(this),
        rows);
  }

  @Override
  public boolean cholesky() {
    require(rows == columns);
    // OpenBLAS lets a NaN through, and it then reaches the last pivot.
    return LAPACKE_dpotrf_work(CblasColMajor, (byte) 'L', rows, of(this), rows) == 0
        && Double.isFinite(view.get(rows * rows - 1));
  }

  @Override
  public void solveLeft(Matrix lower, boolean transposed) {
    solve(CblasLeft, lower, transposed, rows);
  }

  @Override
  public void solveRight(Matrix lower) {
    solve(CblasRight, lower, true, columns);
  }

  private void solve(int side, Matrix lower, boolean transposed, int size) {
    require(hasShape(lower, false, size, size) && !closed);
    solve(side == CblasLeft, of(lower), size, transposed, 0, size);
  }

  /** Halves the triangle, since OpenBLAS multiplies at twice the rate at which it substitutes. */
  private void solve(
      boolean isLeft, DoublePointer lower, int size, boolean transposed, int from, int to) {
    long stride = isLeft ? 1 : rows;
    int others = isLeft ? columns : rows;
    if (to - from <= SUBSTITUTED || others <= 4 * SUBSTITUTED) {
      cblas_dtrsm(
          CblasColMajor,
          isLeft ? CblasLeft : CblasRight,
          CblasLower,
          flag(transposed),
          CblasNonUnit,
          isLeft ? to - from : rows,
          isLeft ? columns : to - from,
          1,
          at(lower, from * (size + 1L)),
          size,
          at(entries, from * stride),
          rows);
      return;
    }
    int middle = from + (to - from + SUBSTITUTED) / (2 * SUBSTITUTED) * SUBSTITUTED;
    DoublePointer corner = at(lower, (long) from * size + middle);
    DoublePointer first = at(entries, from * stride);
    DoublePointer second = at(entries, middle * stride);
    int head = middle - from;
    int tail = to - middle;
    boolean isBackward = isLeft && transposed;
    solve(isLeft, lower, size, transposed, isBackward ? middle : from, isBackward ? to : middle);
    if (isBackward) {
      cblas_dgemm(
          CblasColMajor,
          CblasTrans,
          CblasNoTrans,
          head,
          others,
          tail,
          -1,
          corner,
          size,
          second,
          rows,
          1,
          first,
          rows);
    } else if (isLeft) {
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasNoTrans,
          tail,
          others,
          head,
          -1,
          corner,
          size,
          first,
          rows,
          1,
          second,
          rows);
    } else {
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          others,
          tail,
          head,
          -1,
          first,
          rows,
          corner,
          size,
          1,
          second,
          rows);
    }
    solve(isLeft, lower, size, transposed, isBackward ? from : middle, isBackward ? middle : to);
  }

  private static DoublePointer at(DoublePointer start, long offset) {
    return new DoublePointer(start).position(offset);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      Pointer.free(entries);
    }
  }

  private static int flag(boolean transposed) {
    return transposed ? CblasTrans : CblasNoTrans;
  }

  private static boolean hasShape(Matrix matrix, boolean transposed, int height, int width) {
    return matrix.rows() == (transposed ? width : height)
        && matrix.columns() == (transposed ? height : width);
  }

  private static DoublePointer of(Matrix matrix) {
    NativeMatrix own = (NativeMatrix) matrix;
    require(!own.closed);
    return own.entries;
  }

  /** A mistake here would crash the JVM, not throw. */
  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("a matrix is closed or has the wrong shape");
    }
  }
}
