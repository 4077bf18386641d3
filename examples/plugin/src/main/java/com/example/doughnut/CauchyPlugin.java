package com.example.doughnut;

import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;

/** The kernel ψ = 1 / (1 + u), each of whose derivatives is −k / (1 + u) times the one before. */
public final class CauchyPlugin extends KernelPlugin {
  static final RadialKernel CAUCHY = CauchyPlugin::evaluate;

  public CauchyPlugin() {
    super("cauchy", "1 / (1 + r^2 / 2), in units of its scale.", SCALE);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    return CAUCHY.withScales(arguments.get(SCALE));
  }

  private static void evaluate(RadialBlock block) {
    for (int i = 0; i < block.count(); i++) {
      double squared = block.squaredDistances()[i];
      double value = 1 / (1 + squared / 2);
      block.term(0)[i] = value;
      for (int k = 1; k <= 2 * block.order(); k++) {
        block.term(k)[i] = block.term(k - 1)[i] * -k * value * (k > block.order() ? squared : 1);
      }
    }
  }
}
