package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.riemannstein.api.Spec;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;

/** The Matérn kernel of half-integer smoothness ν: exp(−t) times a polynomial in t = √(2ν) r. */
@AutoService(KernelPlugin.class)
public final class MaternPlugin extends KernelPlugin {
  private static final Parameter<Double> SMOOTHNESS =
      Parameter.number(
              "smoothness",
              "A half-integer: 2.5, 3.5 and so on, or 1.5 for the first-order operator.")
          .above(0)
          .atMost(100.5)
          .withDefault(5.5);

  /** Declares the plugin. */
  public MaternPlugin() {
    super("matern", "The Matern kernel, of any half-integer smoothness.", SMOOTHNESS, SCALE);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    double smoothness = arguments.get(SMOOTHNESS);
    int degree = (int) smoothness;
    if (smoothness != degree + 0.5) {
      throw arguments.mistake(
          SMOOTHNESS, "must be a half-integer, such as " + (Math.max(2, degree) + 0.5));
    }
    return new Matern(degree).withScales(arguments.get(SCALE));
  }

  private static final class Matern extends PolynomialKernel {
    /** Beyond this t the kernel is nothing, and a smaller value could turn subnormal and slow. */
    private static final double FARTHEST = 300;

    private final double rate;

    Matern(int degree) {
      super(degree, 2 * degree + 1, (order, k) -> derivative(degree, k));
      rate = Math.sqrt(2 * degree + 1);
    }

    private static Polynomial derivative(int degree, int k) {
      if (k > 0) {
        Polynomial lower = derivative(degree, k - 1);
        return lower.nextDerivative(k - 1).minusShifted(1, lower);
      }
      BigFraction[] bessel = new BigFraction[degree + 1];
      bessel[0] = BigFraction.ONE;
      for (int j = 1; j <= degree; j++) {
        bessel[j] = bessel[j - 1].multiply(2 * (degree - j + 1)).divide(j * (2 * degree - j + 1));
      }
      return Polynomial.of(bessel.length, j -> bessel[j]);
    }

    @Override
    void prepare(RadialBlock block, double[] t, double[] envelope) {
      block.math().decay(block.squaredDistances(), rate, FARTHEST, t, envelope, block.count());
    }
  }

  @Override
  public List<Spec> candidates() {
    return of(2.5, 5.5, 10.5);
  }

  /** The roughest suits functions with steps or kinks. */
  @Override
  public List<Spec> regressionCandidates() {
    return of(1.5, 2.5, 5.5);
  }

  private List<Spec> of(double... smoothnesses) {
    return Arrays.stream(smoothnesses)
        .mapToObj(smoothness -> Spec.of(name()).with(SMOOTHNESS.name(), smoothness))
        .toList();
  }
}
