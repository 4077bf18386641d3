package org.riemannstein.expressions.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
  /** The expected values are those of fdlibm, through StrictMath. */
  @Test
  void inverseSinesAndCosinesAreRightToTwoUnitsInTheLastPlace() {
    DoubleStream.concat(DoubleStream.of(0, 1), new Random(1).doubles(2000, -40, 0).map(Math::exp))
        .flatMap(x -> DoubleStream.of(x, -x, 1 - x, x - 1))
        .forEach(
            x -> {
              double asin = StrictMath.asin(x);
              double acos = StrictMath.acos(x);
              assertThat(SpecialFunctions.asin(x)).isCloseTo(asin, within(2 * Math.ulp(asin)));
              assertThat(SpecialFunctions.acos(x)).isCloseTo(acos, within(2 * Math.ulp(acos)));
            });
  }

  @Test
  void onlyRoundingMayTakeACosinePastOne() {
    assertThat(SpecialFunctions.acos(1 + 1e-12)).isZero();
    assertThat(SpecialFunctions.asin(-1 - 1e-12)).isEqualTo(-Math.PI / 2);
    assertThat(SpecialFunctions.acos(1.001)).isNaN();
    assertThat(SpecialFunctions.asin(-1.001)).isNaN();
  }
}
