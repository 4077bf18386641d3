package org.riemannstein.api.kernel;

import java.util.Arrays;
import java.util.List;

/** A kernel ψ(u) of u = r²/2, where r is the distance in the ambient space. */
public interface RadialKernel extends Kernel {
  /** Fills in the derivatives of ψ that the block asks for. They must be finite at r = 0. */
  void evaluate(RadialBlock block);

  /**
   * Returns the lengths by which the framework divides coordinates before it measures r: one for
   * all, or one for each curved factor and flat axis. By default 1.
   */
  default List<Double> scales() {
    return List.of(1.0);
  }

  /** Returns the same profile with other {@link #scales}. */
  default RadialKernel withScales(double... lengths) {
    return new ScaledKernel(this, Arrays.stream(lengths).boxed().toList());
  }
}
