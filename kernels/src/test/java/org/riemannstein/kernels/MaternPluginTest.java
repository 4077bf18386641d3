package org.riemannstein.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.numerics.regression.RadialTerms;
import org.riemannstein.numerics.simd.Simd;
import org.riemannstein.testkit.GivenArguments;

class MaternPluginTest {
  /** Smoothness 2.5 has the closed form (1 + t + t²/3) exp(−t), with t = √5 r. */
  @Test
  void matchesItsClosedForm() {
    RadialTerms terms = new RadialTerms(1, new double[] {0.8}, Simd.plain());
    new MaternPlugin()
        .create(GivenArguments.of("smoothness", 2.5), Sphere.ofDimension(2))
        .as(RadialKernel.class)
        .orElseThrow()
        .evaluate(terms);
    assertThat(terms.term(0)[0]).isCloseTo((3 + 4 / 3.0) * Math.exp(-2), within(1e-15));
  }

  @Test
  void refusesASmoothnessThatIsNoHalfInteger() {
    assertThatThrownBy(
            () ->
                new MaternPlugin()
                    .create(GivenArguments.of("smoothness", 3), Sphere.ofDimension(2)))
        .hasMessageContaining("such as 3.5");
  }
}
