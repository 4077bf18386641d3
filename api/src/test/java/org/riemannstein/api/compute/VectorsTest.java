package org.riemannstein.api.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  /** The sides are in the ratio 3 to 4 to 5. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1, 1e300})
  void aUnitVectorNeitherOverflowsNorUnderflows(double size) {
    assertThat(Vectors.unit(new double[] {3 * size, -4 * size}))
        .containsExactly(new double[] {0.6, -0.8}, within(1e-15));
  }
}
