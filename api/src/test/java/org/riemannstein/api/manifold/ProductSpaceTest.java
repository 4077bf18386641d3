package org.riemannstein.api.manifold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ProductSpaceTest {
  private static final UnitSphere SPHERE = () -> 2;
  private static final FlatSpace LINE = () -> 1;

  private static ProductSpace product(Manifold first, Manifold second) {
    return new ProductSpace(new TreeMap<>(Map.of("a", first, "b", second)));
  }

  @Test
  void namesAndOffsetsFollowTheFactors() {
    ProductSpace nested = product(LINE, product(SPHERE, LINE));
    assertThat(nested.coordinates().names())
        .containsExactly("a", "b.a.x1", "b.a.x2", "b.a.x3", "b.b");
    assertThat(Factor.leavesOf(nested)).extracting(Factor::offset).containsExactly(0, 1, 4);
    assertThat(nested.dimension()).isEqualTo(4);
  }

  /** On the 2-sphere, Πv = v − (x · v)x and H = −2x. */
  @Test
  void geometryIsFactorByFactor() {
    double[] point = {0, 0, 1, 5};
    assertThat(product(SPHERE, LINE).project(point, new double[] {1, 2, 3, 4}))
        .containsExactly(1, 2, 0, 4);
    assertThat(product(SPHERE, LINE).meanCurvature(point))
        .containsExactly(new double[] {0, 0, -2, 0}, within(0.0));
  }

  /** Distances add as Pythagoras has it. */
  @Test
  void anAbilityNeedsEveryFactor() {
    assertThat(product(SPHERE, LINE).has(GeodesicDistance.class)).isFalse();
    assertThat(
            product(LINE, LINE)
                .as(GeodesicDistance.class)
                .orElseThrow()
                .distance(new double[2], new double[] {3, 4}))
        .isEqualTo(5);
  }

  @Test
  void aQuarterOfAGreatCircleEndsOnTheEquator() {
    double[] pole = {0, 0, 1};
    GeodesicFlow.State end = UnitSphere.greatCircle(pole, new double[] {Math.PI / 2, 0, 0});
    assertThat(end.point()).containsExactly(new double[] {1, 0, 0}, within(1e-15));
    assertThat(Angular.of(SPHERE).angle(pole, end.point())).isCloseTo(Math.PI / 2, within(1e-15));
  }
}
