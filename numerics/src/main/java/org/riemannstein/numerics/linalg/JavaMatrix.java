package org.riemannstein.numerics.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;

/** A row-major EJML matrix. */
final class JavaMatrix implements Matrix {
  private final DMatrixRMaj entries;

  JavaMatrix(int rows, int columns) {
    entries = new DMatrixRMaj(rows, columns);
  }

  @Override
  public int rows() {
    return entries.numRows;
  }

  @Override
  public int columns() {
    return entries.numCols;
  }

  @Override
  public void setColumn(int column, double[] values, int offset) {
    for (int row = 0; row < rows(); row++) {
      entries.unsafe_set(row, column, values[offset + row]);
    }
  }

  @Override
  public void getColumn(int column, double[] values, int offset) {
    for (int row = 0; row < rows(); row++) {
      values[offset + row] = entries.unsafe_get(row, column);
    }
  }

  @Override
  public void addProduct(
      double factor, Matrix b, boolean transposeB, Matrix c, boolean transposeC) {
    // EJML's untransposed product is its fastest by more than a transpose costs.
    CommonOps_DDRM.multAdd(factor, entries(b, transposeB), entries(c, transposeC), entries);
  }

  @Override
  public void addGram(double factor, Matrix b) {
    addProduct(factor, b, false, b, true);
  }

  @Override
  public boolean cholesky() {
    // EJML reads the upper triangle.
    CommonOps_DDRM.transpose(entries);
    return new CholeskyDecompositionInner_DDRM(true).decompose(entries)
        && Vectors.isFinite(entries.data);
  }

  @Override
  public void solveLeft(Matrix lower, boolean transposed) {
    double[] triangle = entries(lower, false).data;
    double[] column = new double[rows()];
    for (int j = 0; j < columns(); j++) {
      getColumn(j, column, 0);
      if (transposed) {
        TriangularSolver_DDRM.solveTranL(triangle, column, rows());
      } else {
        TriangularSolver_DDRM.solveL(triangle, column, rows());
      }
      setColumn(j, column, 0);
    }
  }

  @Override
  public void solveRight(Matrix lower) {
    CommonOps_DDRM.transpose(entries);
    solveLeft(lower, false);
    CommonOps_DDRM.transpose(entries);
  }

  @Override
  public void close() {
    // The collector frees it.
  }

  private static DMatrixRMaj entries(Matrix matrix, boolean transposed) {
    DMatrixRMaj own = ((JavaMatrix) matrix).entries;
    return transposed ? CommonOps_DDRM.transpose(own, null) : own;
  }
}
