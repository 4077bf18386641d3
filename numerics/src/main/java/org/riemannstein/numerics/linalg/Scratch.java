package org.riemannstein.numerics.linalg;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;

/** Allocates matrices, from any thread, and frees them together. */
public final class Scratch implements AutoCloseable {
  private final LinearAlgebra algebra;
  private final Queue<Matrix> held = new ConcurrentLinkedQueue<>();

  /** Allocates from the given library. */
  public Scratch(LinearAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Returns a matrix of zeros. */
  public Matrix zeros(int rows, int columns) {
    Matrix matrix = algebra.allocate(rows, columns);
    held.add(matrix);
    return matrix;
  }

  /** Returns a matrix of some consecutive rows of the given columns. */
  public Matrix of(double[][] columns, int firstRow, int rows) {
    Matrix matrix = zeros(rows, columns.length);
    for (int j = 0; j < columns.length; j++) {
      matrix.setColumn(j, columns[j], firstRow);
    }
    return matrix;
  }

  /** Copies a matrix out. */
  public static double[][] columnsOf(Matrix matrix) {
    double[][] columns = new double[matrix.columns()][matrix.rows()];
    for (int j = 0; j < columns.length; j++) {
      matrix.getColumn(j, columns[j], 0);
    }
    return columns;
  }

  /** Solves L Lᵀ x = b for each column b. */
  public double[][] solve(Matrix lower, double[]... columns) {
    Matrix solved = of(columns, 0, lower.rows());
    solved.solveLeft(lower, false);
    solved.solveLeft(lower, true);
    return columnsOf(solved);
  }

  @Override
  public void close() {
    held.forEach(Matrix::close);
    held.clear();
  }
}
