package org.riemannstein.manifold.matrix.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;

/**
 * Small matrices as flat arrays, row by row: the form of a point, which chains handle too often to
 * wrap.
 */
public final class Flat {
  private Flat() {}

  /** Returns A B, where A has {@code inner} columns. */
  public static double[] times(double[] a, double[] b, int inner) {
    int columns = b.length / inner;
    double[] product = new double[a.length / inner * columns];
    for (int row = 0; row < a.length / inner; row++) {
      for (int k = 0; k < inner; k++) {
        for (int column = 0; column < columns; column++) {
          product[row * columns + column] += a[row * inner + k] * b[k * columns + column];
        }
      }
    }
    return product;
  }

  /** Returns the transpose of a matrix with so many rows. */
  public static double[] transpose(double[] a, int rows) {
    double[] turned = new double[a.length];
    int columns = a.length / rows;
    for (int i = 0; i < a.length; i++) {
      turned[i % columns * rows + i / columns] = a[i];
    }
    return turned;
  }

  /** Returns (A + Aᵀ)/2. */
  public static double[] symmetric(double[] a, int size) {
    return Vectors.times(0.5, Vectors.plus(a, 1, transpose(a, size)));
  }

  /** Returns I. */
  public static double[] identity(int size) {
    double[] identity = new double[size * size];
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    return identity;
  }

  /** Wraps a matrix with so many rows. */
  public static RealMatrix wrap(double[] a, int rows) {
    int columns = a.length / rows;
    return new Array2DRowRealMatrix(
        IntStream.range(0, rows)
            .mapToObj(row -> Arrays.copyOfRange(a, row * columns, (row + 1) * columns))
            .toArray(double[][]::new),
        false);
  }

  /** Unwraps a matrix. */
  public static double[] of(RealMatrix matrix) {
    return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns the determinant of a square matrix. */
  public static double determinant(double[] a, int size) {
    return new LUDecomposition(wrap(a, size), 0).getDeterminant();
  }
}
