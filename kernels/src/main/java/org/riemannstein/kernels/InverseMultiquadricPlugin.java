package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;

/**
 * The kernel ψ = (1 + 2u)^(−1/2), whose k-th derivative is (1 − 2k) / (1 + 2u) times the one
 * before.
 */
@AutoService(KernelPlugin.class)
public final class InverseMultiquadricPlugin extends KernelPlugin {
  /** Declares the plugin. */
  public InverseMultiquadricPlugin() {
    super("inverse-multiquadric", "(1 + r^2)^(-1/2), in units of its scale.", SCALE);
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    RadialKernel kernel = InverseMultiquadricPlugin::evaluate;
    return kernel.withScales(arguments.get(SCALE));
  }

  private static void evaluate(RadialBlock block) {
    BlockMath math = block.math();
    int count = block.count();
    double[] ratio = block.scratch(0);
    math.affine(block.squaredDistances(), 1, 1, block.scratch(1), count);
    Arrays.fill(ratio, 1);
    math.divide(ratio, block.scratch(1), ratio, count);
    math.scaledRoot(ratio, 1, 1, block.term(0), count);
    for (int k = 1; k <= 2 * block.order(); k++) {
      if (k == block.order() + 1) {
        math.multiply(ratio, block.squaredDistances(), ratio, count);
      }
      math.affine(block.term(k - 1), 1 - 2 * k, 0, block.term(k), count);
      math.multiply(block.term(k), ratio, block.term(k), count);
    }
  }
}
