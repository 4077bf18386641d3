package org.riemannstein.core.space;

import java.util.Optional;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.numerics.regression.RadialTerms;
import org.riemannstein.numerics.simd.Simd;

/** Checks a radial kernel's terms against one another. */
public final class KernelDerivatives {
  /** The values of u = r²/2 at which to compare. */
  private static final double[] PLACES = {0.02, 0.1, 0.3, 1.2};

  private static final double STEP = 1e-5;

  private KernelDerivatives() {}

  /**
   * Returns the first term that is not the derivative of the one before, within a relative
   * tolerance.
   */
  public static Optional<String> fault(Kernel kernel, double tolerance) {
    RadialKernel radial = kernel.as(RadialKernel.class).orElse(null);
    for (int place = 0; radial != null && place < PLACES.length; place++) {
      double u = PLACES[place];
      double[] squares = {2 * u * (1 - STEP), 2 * u, 2 * u * (1 + STEP)};
      double slope = Double.NaN;
      for (int order = 1; order <= Math.min(2, kernel.differentiability()); order++) {
        RadialBlock block = new RadialTerms(order, squares, Simd.plain());
        radial.evaluate(block);
        if (order == 2
            && !(Math.abs(block.term(1)[1] - slope) <= 1e-4 * tolerance * Math.abs(slope))) {
          return Optional.of("has a first derivative that differs between the two orders");
        }
        slope = block.term(1)[1];
        for (int k = order; k <= 2 * order; k++) {
          double stated = derivative(block, k, 1);
          double found =
              (derivative(block, k - 1, 2) - derivative(block, k - 1, 0)) / (2 * STEP * u);
          double size = Math.abs(found) + Math.abs(derivative(block, k - 1, 1)) / u;
          if (!(Math.abs(stated - found) <= tolerance * size + 1e-12)) {
            return Optional.of(
                ("has a wrong derivative %d for order %d: at u = r²/2 = %s it is %s, where finite"
                        + " differences give %s. RadialBlock says what each term must hold")
                    .formatted(k, order, u, (float) stated, (float) found));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Each term past the order carries a further r². */
  private static double derivative(RadialBlock block, int k, int index) {
    return block.term(k)[index]
        / Math.pow(block.squaredDistances()[index], Math.max(0, k - block.order()));
  }
}
