package org.riemannstein.kernels;

import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;

/** A kernel whose every term is an envelope times a polynomial in t, a multiple of r. */
abstract class PolynomialKernel implements RadialKernel {
  private final int differentiability;

  /** By the operator's order less one, and by derivative. */
  private final double[][][] coefficients = new double[2][5][];

  /**
   * Gives t²ᵏ times the k-th derivative in t²/2, over the envelope for an operator of some order.
   */
  @FunctionalInterface
  interface Derivatives {
    Polynomial of(int order, int k);
  }

  PolynomialKernel(int differentiability, double squaredRate, Derivatives derivatives) {
    this.differentiability = differentiability;
    for (int order = 1; order <= Math.min(2, differentiability); order++) {
      for (int k = order - 1; k <= 2 * order; k++) {
        int bare = Math.min(k, order);
        coefficients[order - 1][k] =
            derivatives.of(order, k).rounded(2 * bare, Math.pow(squaredRate, bare));
      }
    }
  }

  /** Fills in t and the envelope. */
  abstract void prepare(RadialBlock block, double[] t, double[] envelope);

  @Override
  public final void evaluate(RadialBlock block) {
    double[] t = block.scratch(0);
    double[] envelope = block.scratch(1);
    prepare(block, t, envelope);
    for (int k = block.order() - 1; k <= block.highestDerivative(); k++) {
      double[] own = coefficients[block.order() - 1][k];
      block.math().polynomial(own, t, envelope, block.term(k), block.count());
    }
  }

  @Override
  public final int differentiability() {
    return differentiability;
  }

  /** A kernel whose first odd power is r^(2j + 1) has the order j + (d + 1)/2. */
  @Override
  public final double sobolevOrder(int dimension) {
    return differentiability + (dimension + 1) / 2.0;
  }
}
