package org.riemannstein.stein.operator;

import org.riemannstein.numerics.simd.Loops;

/**
 * Projects on n × n projectors in O(n³). With R = X − Y and T = R², which commutes with both: Πx R
 * = R + T − 2XT and Πy R = R − T + 2YT. In d dimensions tr(Πx Πy) = d − (n/2 + 1) tr T + (tr T)² /
 * 2 + |T|².
 */
final class SubspaceProjection implements TangentProjection {
  private final int size;
  private final int dimension;
  private final double length;
  private final double[][] x;
  private final Loops loops;
  private final int count;
  private final double[] zeros;
  private final double[] sum;
  private final double[] factors;

  /** T, divided by the square of the length. */
  private final double[][][] square;

  /** The rows of 2Y − I, times the length. */
  private final double[][][] mirrorOfY;

  /** Takes both blocks' coordinates, which have been divided by the length. */
  SubspaceProjection(
      int size, int dimension, double length, double[][] x, double[][] y, Loops loops) {
    this.size = size;
    this.dimension = dimension;
    this.length = length;
    this.x = x;
    this.loops = loops;
    count = y[0].length;
    zeros = new double[count];
    sum = new double[count];
    factors = new double[size];
    square = ArrayMatrices.symmetric(size, count);
    mirrorOfY = new double[size][size][count];
    for (int axis = 0; axis < y.length; axis++) {
      int row = axis / size;
      double shift = row == axis % size ? -length : 0;
      loops.affine(y[axis], 2 * length * length, shift, mirrorOfY[row][axis % size], count);
    }
  }

  @Override
  public void apply(int index, double[][] gap, double[][] atX, double[][] atY, double[] trace) {
    double[][][] rows = ArrayMatrices.rows(gap, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        loops.addProducts(zeros, rows[a], rows[b], square[a][b], count);
      }
    }
    for (int a = 0; a < size; a++) {
      for (int k = 0; k < size; k++) {
        factors[k] = (a == k ? length : 0) - 2 * length * length * x[a * size + k][index];
      }
      for (int b = 0; b <= a; b++) {
        int axis = a * size + b;
        loops.addCombination(gap[axis], factors, square[b], atX[axis], count);
        loops.addProducts(gap[axis], mirrorOfY[a], square[b], atY[axis], count);
        System.arraycopy(atX[axis], 0, atX[b * size + a], 0, count);
        System.arraycopy(atY[axis], 0, atY[b * size + a], 0, count);
      }
    }
    double unit = length * length;
    for (int a = 0; a < size; a++) {
      loops.addProducts(a == 0 ? zeros : trace, square[a], square[a], trace, count);
      loops.add(a == 0 ? zeros : sum, unit, square[a][a], sum, count);
    }
    loops.affine(trace, unit * unit, dimension, trace, count);
    loops.add(trace, -(size / 2.0 + 1), sum, trace, count);
    loops.multiply(sum, sum, sum, count);
    loops.add(trace, 0.5, sum, trace, count);
  }
}
