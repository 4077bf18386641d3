package org.riemannstein.stein.operator;

import java.util.Arrays;

/** Views of a small matrix, listed row by row, whose entries are arrays over a block of points. */
final class ArrayMatrices {
  private ArrayMatrices() {}

  static double[][][] rows(double[][] entries, int columns) {
    double[][][] rows = new double[entries.length / columns][][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(entries, row * columns, (row + 1) * columns));
    return rows;
  }

  static double[][][] columns(double[][] entries, int columns) {
    double[][][] transposed = new double[columns][entries.length / columns][];
    for (int k = 0; k < entries.length; k++) {
      transposed[k % columns][k / columns] = entries[k];
    }
    return transposed;
  }

  /** Returns zeros whose mirrored entries share one array. */
  static double[][][] symmetric(int size, int count) {
    double[][][] matrix = new double[size][size][];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[row][column] = new double[count];
        matrix[column][row] = matrix[row][column];
      }
    }
    return matrix;
  }
}
