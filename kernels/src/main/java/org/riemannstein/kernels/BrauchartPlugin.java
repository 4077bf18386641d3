package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;

/**
 * Brauchart and Dick's kernel for the Sobolev space of order α on Sᵈ. With L = α + ½ − d/2 it is an
 * even polynomial in r of L terms, plus a multiple of r^(2L − 1).
 */
@AutoService(KernelPlugin.class)
public final class BrauchartPlugin extends KernelPlugin {
  /** Longer series lose their digits to cancellation. */
  private static final int MOST_TERMS = 50;

  private static final Parameter<Double> SMOOTHNESS =
      Parameter.number(
              "smoothness",
              "The Sobolev order: (dimension + 5)/2, which is 3.5 on the 2-sphere, or that plus a"
                  + " whole number. The first-order operator allows one less.")
          .above(0);

  /** Declares the plugin. */
  public BrauchartPlugin() {
    super("brauchart", "A Sobolev kernel on spheres, with no scale.", SMOOTHNESS);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    int dimension = manifold.dimension();
    double terms = arguments.get(SMOOTHNESS) + 0.5 - dimension / 2.0;
    if (terms != Math.rint(terms) || terms < 1 || terms > MOST_TERMS) {
      double least = (dimension + 5) / 2.0;
      throw arguments.mistake(
          SMOOTHNESS,
          String.format(
              "must be %s, %s and so on up to %s on a sphere of dimension %s",
              least, least + 1, least + MOST_TERMS - 3, dimension));
    }
    Polynomial profile = profile((int) terms, dimension);
    return new PolynomialKernel((int) terms - 1, 1, (order, k) -> derivative(profile, k)) {
      @Override
      void prepare(RadialBlock block, double[] t, double[] envelope) {
        block.math().scaledRoot(block.squaredDistances(), 1, Double.MAX_VALUE, t, block.count());
        Arrays.fill(envelope, 1);
      }
    };
  }

  private static Polynomial derivative(Polynomial profile, int k) {
    return k == 0 ? profile : derivative(profile, k - 1).nextDerivative(k - 1);
  }

  private static Polynomial profile(int terms, int dimension) {
    int odd = 2 * terms - 1;
    BigFraction[] coefficients = new BigFraction[odd + 1];
    Arrays.fill(coefficients, BigFraction.ZERO);
    BigFraction series =
        BigFraction.TWO
            .pow(odd)
            .divide(odd)
            .multiply(rising(dimension, odd))
            .divide(rising(2 * dimension, odd));
    for (int k = 0; k < terms; k++) {
      coefficients[2 * k] =
          series
              .multiply(rising(2 - 2 * terms, k).pow(2))
              .multiply(rising(1 - 2 * terms, k))
              .divide(rising(3 - 2 * terms, k))
              .divide(rising(4 - dimension - 4 * terms, k))
              .divide(rising(2, k))
              .divide(BigFraction.TWO.pow(2 * k));
    }
    double gammas =
        Math.exp(Gamma.logGamma((dimension + 1) / 2.0) - Gamma.logGamma(dimension / 2.0))
            / Math.sqrt(Math.PI);
    coefficients[odd] =
        new BigFraction(gammas)
            .multiply(new BigFraction(-1, 4).pow(terms))
            .multiply(rising(2, terms - 1).pow(2))
            .divide(rising(1, terms))
            .divide(rising(dimension, terms));
    return Polynomial.of(coefficients.length, k -> coefficients[k]);
  }

  /** Returns the rising factorial of halves / 2. */
  private static BigFraction rising(int halves, int length) {
    BigFraction product = BigFraction.ONE;
    for (int k = 0; k < length; k++) {
      product = product.multiply(new BigFraction(halves + 2 * k, 2));
    }
    return product;
  }
}
