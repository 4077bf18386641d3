package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;

/**
 * The kernel Σ bₙ Gₙ(x · y) on Sᵈ, where Gₙ is the Gegenbauer polynomial with Gₙ(1) = 1. The
 * derivative of Gₙ is n(n + d − 1)/d times the Gₙ₋₁ of Sᵈ⁺², so each derivative is such a sum too.
 */
@AutoService(KernelPlugin.class)
public final class SchoenbergPlugin extends KernelPlugin {
  private static final Parameter<double[]> COEFFICIENTS =
      Parameter.numbers("coefficients", "The weight of each degree, from degree 0.").atLeast(0);

  /** Declares the plugin. */
  public SchoenbergPlugin() {
    super("schoenberg", "A sum of Gegenbauer polynomials in dot(x, y), on spheres.", COEFFICIENTS);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    if (Arrays.stream(arguments.get(COEFFICIENTS)).skip(1).allMatch(weight -> weight == 0)) {
      throw arguments.mistake(
          COEFFICIENTS,
          "make a constant, which the operator sends to zero; give some weight to a degree above"
              + " 0");
    }
    return of(arguments.get(COEFFICIENTS), manifold.dimension());
  }

  /** Returns the kernel with these weights on the sphere of so many dimensions. */
  static RadialKernel of(double[] weights, int sphere) {
    double[][] series = new double[5][];
    series[0] = weights;
    for (int k = 1; k < series.length; k++) {
      double[] lower = series[k - 1];
      int dimension = sphere + 2 * (k - 1);
      // The sign is that of x · y = 1 − u.
      series[k] =
          IntStream.range(1, lower.length)
              .mapToDouble(n -> -lower[n] * n * (n + dimension - 1.0) / dimension)
              .toArray();
    }
    return block -> {
      for (int k = block.order() - 1; k <= 2 * block.order(); k++) {
        double[] term = block.term(k);
        sum(series[k], sphere + 2 * k, block, term);
        for (int power = block.order(); power < k; power++) {
          block.math().multiply(term, block.squaredDistances(), term, block.count());
        }
      }
    };
  }

  /** Runs (n + d − 1) Gₙ₊₁ = (2n + d − 1) t Gₙ − n Gₙ₋₁ upwards. */
  private static void sum(double[] weights, int dimension, RadialBlock block, double[] out) {
    BlockMath math = block.math();
    int count = block.count();
    double[] before = block.scratch(0);
    double[] now = block.scratch(1);
    double[] next = block.scratch(2);
    Arrays.fill(out, 0);
    Arrays.fill(before, 0);
    Arrays.fill(now, 1);
    for (int n = 0; n < weights.length; n++) {
      math.add(out, weights[n], now, out, count);
      double back = n == 0 ? 0 : n / (n + dimension - 1.0);
      math.affine(block.squaredDistances(), -(1 + back) / 2, 1 + back, next, count);
      math.multiply(next, now, next, count);
      math.add(next, -back, before, before, count);
      double[] newest = before;
      before = now;
      now = newest;
    }
  }
}
