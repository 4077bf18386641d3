package org.riemannstein.manifold.levelset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.functions.StandardFunctions;
import org.riemannstein.testkit.ManifoldContract;

/** Expected values are the closed forms of spheres, circles and ellipses. */
class LevelSetTest {
  private static LevelSet of(int size, boolean isConditional, String... equations) {
    return new LevelSet(
        List.of(equations),
        size,
        isConditional,
        new double[size],
        new Functions(List.of(new StandardFunctions())));
  }

  @Test
  void aSphereCurvesByItsDimensionOverItsRadius() {
    LevelSet sphere = of(3, false, "x1^2 + x2^2 + x3^2 = 4");
    double[] point = {1.2, 0, 1.6};
    assertThat(sphere.meanCurvature(point))
        .containsExactly(new double[] {-0.6, 0, -0.8}, within(1e-7));
    assertThat(sphere.project(point, new double[] {3, 1, 4}))
        .containsExactly(new double[] {0, 1, 0}, within(1e-14));
    assertThat(sphere.nearestPoint(new double[] {3, 0, 4})).containsExactly(point, within(1e-12));
    assertThat(sphere.isCompact()).isTrue();
  }

  @Test
  void twoEquationsGiveACurve() {
    LevelSet circle = of(3, false, "x1^2 + x2^2 + x3^2 - 25", "x3 - 4");
    assertThat(circle.dimension()).isOne();
    assertThat(circle.meanCurvature(new double[] {3, 0, 4}))
        .containsExactly(new double[] {-1 / 3.0, 0, 0}, within(1e-7));
  }

  @Test
  void aStepLandsBelowItsShadow() {
    LevelSet circle = of(2, false, "x1^2 + x2^2 - 1");
    assertThat(circle.land(new double[] {0, 1}, new double[] {0.6, 0}).orElseThrow())
        .containsExactly(new double[] {0.6, 0.8}, within(1e-12));
    assertThat(circle.land(new double[] {0, 1}, new double[] {1.5, 0})).isEmpty();
  }

  @Test
  void conditioningDividesByTheGradientsLength() {
    LevelSet ellipse = of(2, true, "x1^2 + 4 * x2^2 - 4");
    assertThat(ellipse.logJacobian(new double[] {2, 0})).isCloseTo(-Math.log(4), within(1e-14));
    assertThat(ellipse.logJacobian(new double[] {0, 1})).isCloseTo(-Math.log(8), within(1e-14));
  }

  @Test
  void startsReachBothSheetsOfAnUnboundedSurface() {
    LevelSet sheets = of(3, false, "x3^2 - x1^2 - x2^2 - 1");
    RandomGenerator random = new SplittableRandom(1);
    assertThat(sheets.isCompact()).isFalse();
    assertThat(Stream.generate(() -> Math.signum(sheets.startingPoint(random)[2])).limit(40))
        .contains(-1.0, 1.0);
  }

  @Test
  void itsExtentFollowsItsUnits() {
    assertThat(of(3, false, "x1^2 + x2^2 + x3^2 - 6371^2").extent()).isCloseTo(6371, within(400.0));
  }

  @Test
  void anEmptySurfaceIsRefused() {
    assertThatThrownBy(() -> of(2, false, "x1^2 + x2^2 + 1")).hasMessageContaining("no solution");
  }

  @Test
  void dependentEquationsAreRefused() {
    assertThatThrownBy(() -> of(3, false, "x1 + x2", "2 * x1 + 2 * x2"))
        .hasMessageContaining("dependent");
  }

  @Test
  void asManyEquationsAsVariablesAreRefused() {
    assertThatThrownBy(() -> of(2, false, "x1", "x2"))
        .hasMessageContaining("fewer than the 2 variables");
  }

  /** A quartic with no flat point. */
  @Nested
  class Egg extends ManifoldContract {
    @Override
    protected Manifold manifold() {
      return of(3, false, "x1^2 + 1.3 * x2^2 + x3^2 + 0.1 * x3^4 - 9");
    }
  }

  @Test
  void aConditionalScoreIsTheJacobiansGradient() {
    LevelSet ellipse = of(2, true, "x1^2 + 4 * x2^2 - 4");
    // The gradient of −½ log(4x² + 64y²).
    assertThat(ellipse.ambientScore(new double[] {1.2, 0.8}, new double[2]))
        .containsExactly(new double[] {-4.8 / 46.72, -51.2 / 46.72}, within(1e-7));
  }

  @Test
  void aPlaneIsFlatAndUnbounded() {
    LevelSet plane = of(3, false, "x1 + 2 * x2 - x3 = 3");
    assertThat(plane.isCompact()).isFalse();
    assertThat(plane.meanCurvature(new double[] {1, 1, 0}))
        .containsExactly(new double[3], within(1e-9));
    assertThat(plane.nearestPoint(new double[3]))
        .containsExactly(new double[] {0.5, 1, -0.5}, within(1e-12));
  }

  @Test
  void aStartLeadsToADistantSurface() {
    LevelSet far =
        new LevelSet(
            List.of("exp(-(x1 - 5e4)^2 - x2^2) - 0.5"),
            2,
            false,
            new double[] {5e4, 0},
            new Functions(List.of(new StandardFunctions())));
    double[] point = far.startingPoint(new SplittableRandom(1));
    assertThat(Math.hypot(point[0] - 5e4, point[1]))
        .isCloseTo(Math.sqrt(Math.log(2)), within(1e-7));
  }
}
