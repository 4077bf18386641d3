package org.riemannstein.stein.operator;

/** Projects the gap r = x − y onto the tangent spaces at both ends, for one x and a block of y. */
interface TangentProjection {
  /**
   * Sets Πx r, Πy r and tr(Πx Πy). Arrays run over the axes and then over the block.
   *
   * @param index the place of x in its own block
   */
  void apply(int index, double[][] gap, double[][] atX, double[][] atY, double[] trace);
}
