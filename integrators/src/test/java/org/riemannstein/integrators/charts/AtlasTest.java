package org.riemannstein.integrators.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.numerics.geometry.TangentChart;

/** Charts of the unit sphere round its north pole, against trigonometry. */
class AtlasTest {
  private static final Manifold SPHERE = (UnitSphere) () -> 2;
  private static final double[] POLE = {0, 0, 1};

  @Test
  void aSphereGetsLongitudeAndLatitude() {
    Atlas atlas = new Atlas(SPHERE);
    Chart chart = atlas.chartAt(POLE);
    double[] point = new double[3];
    double[] angles = new double[2];
    assertThat(atlas.isGlobal()).isTrue();
    assertThat(chart.place(new double[] {2, 1}, point)).isCloseTo(Math.cos(1), within(1e-12));
    assertThat(chart.locate(point, angles)).isCloseTo(Math.cos(1), within(1e-12));
    assertThat(angles).containsExactly(new double[] {2, 1}, within(1e-12));
  }

  @Test
  void aPatchHoldsOnlyTheNearOneOfTwoPointsWithOneShadow() {
    Chart patch = new TangentChart(SPHERE, POLE, new double[][] {{1, 0, 0}, {0, 1, 0}}, true);
    double[] point = new double[3];
    assertThat(patch.place(new double[] {0.6, 0}, point)).isCloseTo(1 / 0.8, within(1e-6));
    assertThat(point).containsExactly(new double[] {0.6, 0, 0.8}, within(1e-6));
    assertThat(patch.locate(new double[] {0.6, 0, 0.8}, new double[2]))
        .isCloseTo(1 / 0.8, within(1e-12));
    assertThat(patch.locate(new double[] {0.6, 0, -0.8}, new double[2])).isZero();
    assertThat(patch.place(new double[] {1.1, 0}, point)).isZero();
  }

  /** The chord to a point 51° from the pole meets its shadow at 25.5°. */
  @Test
  void aNarrowPatchEndsSoonerInBothDirections() {
    double[] point = {Math.sin(Math.toRadians(51)), 0, Math.cos(Math.toRadians(51))};
    for (boolean isWide : new boolean[] {true, false}) {
      Chart patch = new TangentChart(SPHERE, POLE, new double[][] {{1, 0, 0}, {0, 1, 0}}, isWide);
      double[] shadow = new double[2];
      assertThat(patch.locate(point, shadow)).isCloseTo(isWide ? 1 / point[2] : 0, within(1e-12));
      assertThat(patch.place(shadow, new double[3]))
          .isCloseTo(isWide ? 1 / point[2] : 0, within(1e-5));
    }
  }
}
