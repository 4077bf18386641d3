package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;

/** The Gaussian kernel ψ = exp(−u). */
@AutoService(KernelPlugin.class)
public final class GaussianKernelPlugin extends KernelPlugin {
  /** Declares the plugin. */
  public GaussianKernelPlugin() {
    super("gaussian", "exp(-r^2 / 2), in units of its scale.", SCALE);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    RadialKernel gaussian = GaussianKernelPlugin::evaluate;
    return gaussian.withScales(arguments.get(SCALE));
  }

  private static void evaluate(RadialBlock block) {
    BlockMath math = block.math();
    math.exp(block.squaredDistances(), -0.5, block.term(0), block.count());
    for (int k = 1; k <= 2 * block.order(); k++) {
      math.affine(block.term(k - 1), -1, 0, block.term(k), block.count());
      if (k > block.order()) {
        math.multiply(block.term(k), block.squaredDistances(), block.term(k), block.count());
      }
    }
  }

  @Override
  public List<Spec> candidates() {
    return List.of(Spec.of(name()));
  }
}
