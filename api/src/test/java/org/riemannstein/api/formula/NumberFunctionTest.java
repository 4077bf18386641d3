package org.riemannstein.api.formula;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumberFunctionTest {
  /** The exponential is its own slope. */
  @Test
  void aSlopeIsGivenTheValue() {
    NumberFunction exp = NumberFunction.of("exp", Math::exp, (x, value) -> value);
    assertThat(exp.partial(0, new double[] {1}, exp.value(new double[] {1})))
        .isEqualTo(Math.exp(1));
  }
}
