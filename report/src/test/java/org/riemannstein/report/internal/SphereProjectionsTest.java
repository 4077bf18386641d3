package org.riemannstein.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.compute.Vectors;

class SphereProjectionsTest {
  static Stream<FlatMap> maps() {
    return Stream.of(
        SphereProjections.hammer(1),
        SphereProjections.hammer(-1),
        SphereProjections.net(true),
        SphereProjections.net(false),
        SphereProjections.twoNets(),
        SphereProjections.centred(SphereProjections.point(-60, 20), 1, -1, 1));
  }

  /**
   * A step in longitude and in the sine of latitude covers the same area everywhere (Archimedes).
   */
  @ParameterizedTest
  @MethodSource("maps")
  void keepsAreasAndHasItsInverse(FlatMap map) {
    List<Double> areas = new ArrayList<>();
    for (double[] place : new double[][] {{0.1, 10}, {0.5, -130}, {0.9, 75}}) {
      BiFunction<Double, Double, double[]> point =
          (up, round) ->
              SphereProjections.point(Math.toDegrees(Math.asin(place[0] + up)), place[1] + round);
      double[] at = map.toPlane().apply(point.apply(0.0, 0.0));
      double[] a = Vectors.plus(map.toPlane().apply(point.apply(1e-6, 0.0)), -1, at);
      double[] b = Vectors.plus(map.toPlane().apply(point.apply(0.0, 1e-4)), -1, at);
      areas.add(Math.abs(a[0] * b[1] - a[1] * b[0]));
      assertThat(map.fromPlane().apply(at[0], at[1]).orElseThrow())
          .containsExactly(point.apply(0.0, 0.0), Offset.offset(1e-12));
    }
    assertThat(Collections.max(areas))
        .isCloseTo(Collections.min(areas), Percentage.withPercentage(0.01));
  }
}
