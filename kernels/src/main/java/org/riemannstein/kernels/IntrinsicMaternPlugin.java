package org.riemannstein.kernels;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.FeatureKernel;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Spectrum;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;

/**
 * The Matérn kernel Σ (2ν/ℓ² + λ)^(−ν − d/2) φ(x) φ(y) over the Laplacian's eigenpairs
 * (Borovitskiy, Terenin, Mostowsky and Deisenroth, NeurIPS 2020).
 */
@AutoService(KernelPlugin.class)
public final class IntrinsicMaternPlugin extends KernelPlugin {
  private static final Parameter<Double> SMOOTHNESS =
      Parameter.number("smoothness", "The smoothness, above 2.")
          .above(2)
          .atMost(100)
          .withDefault(3.5);
  private static final Parameter<Double> LENGTH =
      Parameter.number(
              "scale",
              "The length scale along the manifold. By default 1, or a quarter of a mesh's"
                  + " diameter.")
          .above(0)
          .optional();

  /** The degrees that are summed on spheres and rotations. */
  private static final int DEGREES = 100;

  /** Declares the plugin. */
  public IntrinsicMaternPlugin() {
    super(
        "intrinsic-matern",
        "The Matern kernel of the manifold's own Laplacian, on meshes, spheres, tori and 3 x 3"
            + " rotations.",
        SMOOTHNESS,
        LENGTH);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(Triangulated.class)
        || isSphere(manifold)
        || isRotations(manifold)
        || TorusSpectrum.suits(manifold);
  }

  private static boolean isSphere(Manifold manifold) {
    return Factor.leavesOf(manifold).size() == 1
        && Factor.leavesOf(manifold).get(0).manifold().has(UnitSphere.class);
  }

  private static boolean isRotations(Manifold manifold) {
    return manifold.ambientDimension() == 9
        && manifold
            .as(MatrixSpace.class)
            .flatMap(MatrixSpace::geometry)
            .equals(Optional.of(MatrixSpace.Geometry.ROTATIONS));
  }

  @Override
  public Kernel create(Arguments arguments, Manifold manifold) {
    Optional<Triangulated> mesh = manifold.as(Triangulated.class);
    double smoothness = arguments.get(SMOOTHNESS);
    double length = arguments.find(LENGTH).orElse(mesh.map(own -> own.diameter() / 4).orElse(1.0));
    int dimension = manifold.dimension();
    DoubleUnaryOperator weight =
        eigenvalue ->
            Math.pow(
                1 + eigenvalue * length * length / (2 * smoothness), -smoothness - dimension / 2.0);
    if (isSphere(manifold)) {
      return new Smooth(
          SchoenbergPlugin.of(normalised(onSphere(weight, dimension)), dimension), smoothness);
    }
    if (isRotations(manifold)) {
      return new Smooth(
          SchoenbergPlugin.of(normalised(onRotations(weight)), 1).withScales(Math.sqrt(2)),
          smoothness);
    }
    if (mesh.isPresent()) {
      return new Truncated(mesh.get()::spectrum, weight, smoothness);
    }
    Spectrum torus = new TorusSpectrum(dimension);
    return new Truncated(() -> torus, weight, smoothness);
  }

  /**
   * Degree n has the eigenvalue n(n + d − 1), and as many eigenfunctions as there are harmonic
   * polynomials.
   */
  private static double[] onSphere(DoubleUnaryOperator weight, int dimension) {
    return IntStream.range(0, DEGREES)
        .mapToDouble(
            n ->
                weight.applyAsDouble(n * (n + dimension - 1.0))
                    * (n == 0
                        ? 1
                        : (2 * n + dimension - 1.0)
                            / n
                            * CombinatoricsUtils.binomialCoefficientDouble(
                                n + dimension - 2, n - 1)))
        .toArray();
  }

  /**
   * Degree l has the eigenvalue l(l + 1)/2 in the matrices' metric, and the character 1 + 2 Σ cos
   * mθ up to m = l. Two rotations lie √2 times as far apart as two points of a circle at the same
   * angle.
   */
  private static double[] onRotations(DoubleUnaryOperator weight) {
    double[] waves = new double[DEGREES];
    double sum = 0;
    for (int l = DEGREES - 1; l >= 0; l--) {
      sum += (2 * l + 1) * weight.applyAsDouble(l * (l + 1) / 2.0);
      waves[l] = l == 0 ? sum : 2 * sum;
    }
    return waves;
  }

  private static double[] normalised(double[] weights) {
    return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
  }

  private record Smooth(RadialKernel series, double smoothness) implements RadialKernel {
    @Override
    public void evaluate(RadialBlock block) {
      series.evaluate(block);
    }

    @Override
    public List<Double> scales() {
      return series.scales();
    }

    @Override
    public double sobolevOrder(int dimension) {
      return smoothness + dimension / 2.0;
    }
  }

  /** The spectrum is asked for only when a point is, since a mesh's takes seconds. */
  private record Truncated(
      Supplier<Spectrum> spectrum, DoubleUnaryOperator weight, double smoothness)
      implements FeatureKernel {
    @Override
    public double[] features(Site site) {
      double[] features = spectrum.get().operator(site.point(), site.diffusion(), site.drift());
      double[] eigenvalues = spectrum.get().eigenvalues();
      Arrays.setAll(features, k -> features[k] * Math.sqrt(weight.applyAsDouble(eigenvalues[k])));
      return features;
    }

    @Override
    public double sobolevOrder(int dimension) {
      return smoothness + dimension / 2.0;
    }
  }
}
