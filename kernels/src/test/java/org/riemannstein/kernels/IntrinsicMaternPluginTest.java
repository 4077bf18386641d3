package org.riemannstein.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.numerics.regression.RadialTerms;
import org.riemannstein.numerics.simd.Simd;
import org.riemannstein.testkit.GivenArguments;

/** The expected values are the series of GeometricKernels' documentation, summed directly. */
class IntrinsicMaternPluginTest {
  private static double ratioOnSphere(int dimension, double angle) {
    RadialTerms terms = new RadialTerms(1, new double[] {2 - 2 * Math.cos(angle), 0}, Simd.plain());
    new IntrinsicMaternPlugin()
        .create(GivenArguments.of("smoothness", 3.5, "scale", 0.7), Sphere.ofDimension(dimension))
        .as(RadialKernel.class)
        .orElseThrow()
        .evaluate(terms);
    return terms.term(0)[0] / terms.term(0)[1];
  }

  /**
   * On the 3-sphere, degree n has (n + 1)² eigenfunctions and the zonal sin((n + 1)θ) / ((n + 1)
   * sin θ).
   */
  @Test
  void matchesTheSeriesOnTheThreeSphere() {
    double sum = 0;
    double total = 0;
    for (int n = 0; n < 2000; n++) {
      double weight = Math.pow(7 / 0.49 + n * (n + 2), -5) * (n + 1) * (n + 1);
      sum += weight * Math.sin((n + 1) * 0.9) / ((n + 1) * Math.sin(0.9));
      total += weight;
    }
    assertThat(ratioOnSphere(3, 0.9)).isCloseTo(sum / total, within(1e-8));
  }

  /** The circle's kernel is the line's Matérn kernel, summed over its turns. */
  @Test
  void isTheWrappedMaternKernelOnTheCircle() {
    DoubleUnaryOperator wrapped =
        angle ->
            IntStream.rangeClosed(-3, 3)
                .mapToDouble(k -> Math.sqrt(7) * Math.abs(angle + 2 * Math.PI * k) / 0.7)
                .map(t -> (1 + t + 0.4 * t * t + t * t * t / 15) * Math.exp(-t))
                .sum();
    assertThat(ratioOnSphere(1, 0.9))
        .isCloseTo(wrapped.applyAsDouble(0.9) / wrapped.applyAsDouble(0), within(1e-8));
  }

  @Test
  void theTorusHasTheSumsOfTwoSquaresAsEigenvalues() {
    assertThat(new TorusSpectrum(2).eigenvalues())
        .startsWith(1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 5);
  }
}
