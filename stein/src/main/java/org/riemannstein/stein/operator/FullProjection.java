package org.riemannstein.stein.operator;

import org.riemannstein.numerics.simd.Loops;

/** Multiplies by Π as a full matrix, which takes O(m²) for a pair in m ambient dimensions. */
final class FullProjection implements TangentProjection {
  /** By row, column and point. */
  private final double[][][] x;

  private final double[][][] y;
  private final Loops loops;
  private final double[] zeros;
  private final double[] factors;

  FullProjection(double[][][] x, double[][][] y, Loops loops) {
    this.x = x;
    this.y = y;
    this.loops = loops;
    zeros = new double[y[0][0].length];
    factors = new double[y.length];
  }

  @Override
  public void apply(int index, double[][] gap, double[][] atX, double[][] atY, double[] trace) {
    for (int row = 0; row < gap.length; row++) {
      DenseBlock.gather(x[row], index, factors);
      loops.addCombination(zeros, factors, gap, atX[row], zeros.length);
      loops.addProducts(zeros, y[row], gap, atY[row], zeros.length);
      loops.addCombination(row == 0 ? zeros : trace, factors, y[row], trace, zeros.length);
    }
  }
}
