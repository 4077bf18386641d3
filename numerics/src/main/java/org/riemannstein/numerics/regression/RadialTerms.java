package org.riemannstein.numerics.regression;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.RadialBlock;

/**
 * The arrays through which a radial kernel is evaluated.
 *
 * @param squaredDistances r², which may change between evaluations
 * @param arrays the terms, and then the scratch
 */
public record RadialTerms(
    int order, int highestDerivative, double[] squaredDistances, BlockMath math, double[][] arrays)
    implements RadialBlock {
  private static final int DERIVATIVES = 5;

  /** Makes room for every term of a Stein operator. */
  public RadialTerms(int order, double[] squaredDistances, BlockMath math) {
    this(
        order,
        2 * order,
        squaredDistances,
        math,
        new double[DERIVATIVES + 3][squaredDistances.length]);
  }

  @Override
  public int count() {
    return squaredDistances.length;
  }

  @Override
  public double[] term(int derivative) {
    return arrays[derivative];
  }

  @Override
  public double[] scratch(int index) {
    return arrays[DERIVATIVES + index];
  }
}
