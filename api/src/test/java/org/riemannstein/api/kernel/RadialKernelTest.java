package org.riemannstein.api.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RadialKernelTest {
  @Test
  void otherScalesKeepTheProfile() {
    RadialKernel rough =
        new RadialKernel() {
          @Override
          public void evaluate(RadialBlock block) {}

          @Override
          public int differentiability() {
            return 1;
          }
        };
    assertThat(rough.withScales(2, 3).scales()).containsExactly(2.0, 3.0);
    assertThat(rough.withScales(2).differentiability()).isOne();
  }
}
