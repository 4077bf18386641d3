package org.riemannstein.stein.operator;

import org.riemannstein.numerics.simd.Loops;

/**
 * Projects on n × k frames in O(nk²). With R = X − Y, S = RᵀR / 2 and M = XᵀY: Πx R = R − XS, Πy R
 * = R + YS, and tr(Πx Πy) = nk − k(k + 1) + ((k + 2)|M|² + (tr M)²) / 4.
 */
final class FrameProjection implements TangentProjection {
  private final int rows;
  private final int columns;
  private final double length;
  private final double[][] x;

  private final Loops loops;
  private final int count;
  private final double[] zeros;
  private final double[] factors;
  private final double[][][] gram;
  private final double[][] overlap;
  private final double[][][] columnsOfY;
  private final double[][][] rowsOfY;

  /** Takes both blocks' coordinates, which have been divided by the length. */
  FrameProjection(int columns, double length, double[][] x, double[][] y, Loops loops) {
    this.columns = columns;
    this.length = length;
    this.x = x;

    this.loops = loops;
    rows = y.length / columns;
    count = y[0].length;
    zeros = new double[count];
    factors = new double[Math.max(rows, columns)];
    gram = ArrayMatrices.symmetric(columns, count);
    overlap = new double[columns * columns][count];
    columnsOfY = ArrayMatrices.columns(y, columns);
    rowsOfY = ArrayMatrices.rows(y, columns);
  }

  @Override
  public void apply(int index, double[][] gap, double[][] atX, double[][] atY, double[] trace) {
    double[][][] columnsOfGap = ArrayMatrices.columns(gap, columns);
    for (int a = 0; a < columns; a++) {
      for (int b = 0; b <= a; b++) {
        loops.addProducts(zeros, columnsOfGap[a], columnsOfGap[b], gram[a][b], count);
        loops.affine(gram[a][b], length * length / 2, 0, gram[a][b], count);
      }
    }
    for (int row = 0; row < rows; row++) {
      for (int a = 0; a < columns; a++) {
        factors[a] = -x[row * columns + a][index];
      }
      for (int a = 0; a < columns; a++) {
        int axis = row * columns + a;
        loops.addCombination(gap[axis], factors, gram[a], atX[axis], count);
        loops.addProducts(gap[axis], rowsOfY[row], gram[a], atY[axis], count);
      }
    }
    traceOfProduct(index, trace);
  }

  private void traceOfProduct(int index, double[] trace) {
    for (int a = 0; a < columns; a++) {
      for (int row = 0; row < rows; row++) {
        factors[row] = length * length * x[row * columns + a][index];
      }
      for (int b = 0; b < columns; b++) {
        loops.addCombination(zeros, factors, columnsOfY[b], overlap[a * columns + b], count);
      }
    }
    loops.addProducts(zeros, overlap, overlap, trace, count);
    loops.affine(trace, (columns + 2) / 4.0, columns * (rows - columns - 1), trace, count);
    double[] sum = overlap[0];
    for (int a = 1; a < columns; a++) {
      loops.add(sum, 1, overlap[a * columns + a], sum, count);
    }
    loops.multiply(sum, sum, sum, count);
    loops.add(trace, 0.25, sum, trace, count);
  }
}
