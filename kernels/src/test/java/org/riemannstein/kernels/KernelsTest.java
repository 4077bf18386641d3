package org.riemannstein.kernels;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.KernelContract;

@ParameterizedClass
@MethodSource("kernels")
class KernelsTest extends KernelContract {
  private static final Manifold SPHERE = Sphere.ofDimension(2);
  private final Kernel kernel;

  KernelsTest(Kernel kernel) {
    this.kernel = kernel;
  }

  private static Kernel of(KernelPlugin plugin, Object... arguments) {
    return plugin.create(GivenArguments.of(arguments), SPHERE);
  }

  static Stream<Kernel> kernels() {
    return Stream.of(
        of(new MaternPlugin(), "smoothness", 2.5),
        of(new MaternPlugin(), "smoothness", 20.5, "scale", 2),
        of(new WendlandPlugin(), "order", 2, "scale", 1.5),
        of(new WendlandPlugin(), "order", 7, "scale", 3),
        of(new BrauchartPlugin(), "smoothness", 3.5),
        of(new BrauchartPlugin(), "smoothness", 8.5),
        of(new SchoenbergPlugin(), "coefficients", new double[] {0.4, 0.3, 0.15, 0, 0.04, 0.01}),
        of(new GaussianKernelPlugin()),
        of(new InverseMultiquadricPlugin()));
  }

  @Override
  protected Manifold manifold() {
    return SPHERE;
  }

  @Override
  protected Kernel kernel() {
    return kernel;
  }
}
