package org.riemannstein.api.compute;

/**
 * A dense matrix, perhaps outside the heap, whose operations are those of BLAS. Operands come from
 * the same {@link LinearAlgebra}. Where a matrix L is called lower, its upper triangle is ignored.
 */
public interface Matrix extends AutoCloseable {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Overwrites a column with the {@link #rows} values that start at {@code offset}. */
  void setColumn(int column, double[] values, int offset);

  /** Copies a column into {@code values}, starting at {@code offset}. */
  void getColumn(int column, double[] values, int offset);

  /** Sets A ← A + factor · op(B) op(C), where op transposes when asked. */
  void addProduct(double factor, Matrix b, boolean transposeB, Matrix c, boolean transposeC);

  /** Sets the lower triangle of A ← A + factor · B Bᵀ. The upper one becomes undefined. */
  void addGram(double factor, Matrix b);

  /**
   * Replaces the lower triangle of a symmetric A with L, where A = L Lᵀ.
   *
   * @return false, leaving A undefined, if A is not positive definite
   */
  boolean cholesky();

  /** Sets A ← L⁻¹A, or L⁻ᵀA when {@code transposed}. */
  void solveLeft(Matrix lower, boolean transposed);

  /** Sets A ← A L⁻ᵀ. */
  void solveRight(Matrix lower);

  /** Frees the memory. Closing twice does no harm. */
  @Override
  void close();
}
