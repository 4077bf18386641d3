package org.riemannstein.numerics.regression;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.RadialBlock;

/**
 * The arrays through which a radial kernel is evaluated. Each is allocated when it is first asked
 * for.
 *
 * @param squaredDistances r², which may change between evaluations
 */
public record RadialTerms(
    int order, int highestDerivative, double[] squaredDistances, BlockMath math, double[][] arrays)
    implements RadialBlock {
  private static final int DERIVATIVES = 5;

  /** Asks for every term of a Stein operator. */
  public RadialTerms(int order, double[] squaredDistances, BlockMath math) {
    this(order, 2 * order, squaredDistances, math);
    for (int k = 0; k < DERIVATIVES; k++) {
      arrays[k] = new double[squaredDistances.length];
    }
  }

  RadialTerms(int order, int highestDerivative, double[] squaredDistances, BlockMath math) {
    this(order, highestDerivative, squaredDistances, math, new double[DERIVATIVES + 3][]);
  }

  @Override
  public int count() {
    return squaredDistances.length;
  }

  @Override
  public double[] term(int derivative) {
    if (arrays[derivative] == null) {
      arrays[derivative] = new double[count()];
    }
    return arrays[derivative];
  }

  @Override
  public double[] scratch(int index) {
    return term(DERIVATIVES + index);
  }
}
