package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.apache.commons.math3.fraction.BigFraction;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Wendland's kernel: (1 − r)₊ᵉ times a polynomial, positive definite in the ambient dimension. */
@AutoService(KernelPlugin.class)
public final class WendlandPlugin extends KernelPlugin {
  private static final Parameter<Integer> ORDER =
      Parameter.integer("order", "The smoothness: 2 or more, or 1 for the first-order operator.")
          .atLeast(0)
          .atMost(50)
          .withDefault(3);

  /** Declares the plugin. */
  public WendlandPlugin() {
    super("wendland", "Wendland's kernel, which is zero beyond its scale.", ORDER, SCALE);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    int order = arguments.get(ORDER);
    int exponent = manifold.ambientDimension() / 2 + order + 1;
    Polynomial factor = Polynomial.ONE;
    for (int j = 0; j < order; j++) {
      factor = integrated(factor, exponent++);
    }
    Polynomial whole = factor;
    return new Wendland(
            order, exponent, Polynomial.of(whole.terms(), k -> whole.at(k).divide(whole.at(0))))
        .withScales(arguments.get(SCALE));
  }

  /** Returns R such that (1 − t)ᵉ⁺¹R is the integral from t to 1 of s (1 − s)ᵉ P(s). */
  private static Polynomial integrated(Polynomial factor, int exponent) {
    BigFraction[] result = new BigFraction[factor.terms() + 1];
    BigFraction above = BigFraction.ZERO;
    for (int k = result.length - 1; k >= 0; k--) {
      result[k] = factor.at(k - 1).add(above.multiply(k + 1)).divide(exponent + 1 + k);
      above = result[k];
    }
    return Polynomial.of(result.length, k -> result[k]);
  }

  private static final class Wendland extends PolynomialKernel {
    private final int exponent;

    Wendland(int smoothness, int exponent, Polynomial factor) {
      super(smoothness, 1, (order, k) -> derivative(factor, exponent, order, k));
      this.exponent = exponent;
    }

    /**
     * Each derivative takes one power from (1 − t)ᵉ; those that the shared envelope lacks are
     * multiplied in.
     */
    private static Polynomial derivative(Polynomial factor, int exponent, int order, int k) {
      Polynomial result = factor;
      for (int j = 0; j < 2 * order; j++) {
        Polynomial inner = j < k ? result.nextDerivative(j) : result;
        result = inner.minusShifted(1, inner).minusShifted(j < k ? exponent - j : 0, result);
      }
      return result;
    }

    @Override
    void prepare(RadialBlock block, double[] t, double[] envelope) {
      BlockMath math = block.math();
      double[] square = block.scratch(2);
      math.scaledRoot(block.squaredDistances(), 1, 1, t, block.count());
      math.affine(t, -1, 1, square, block.count());
      Arrays.fill(envelope, 1);
      for (int power = exponent - 2 * block.order(); power > 0; power >>= 1) {
        if ((power & 1) == 1) {
          math.multiply(envelope, square, envelope, block.count());
        }
        math.multiply(square, square, square, block.count());
      }
    }
  }
}
