package org.riemannstein.api.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class PointsTest {
  private static final Points THREE =
      Points.generate(Points.Origin.CHAIN, 3, i -> new double[] {i, -i});

  @Test
  void keepsScoresChainsAndStatisticsTogether() {
    Points points =
        THREE
            .withScores(i -> new double[] {7, i})
            .withChains(i -> i / 2)
            .withStatistic("rate", 0.5);
    assertThat(points.point(2)).containsExactly(2, -2);
    assertThat(points.score(1)).containsExactly(7, 1);
    assertThat(points.chain(2)).isOne();
    assertThat(points.statistics()).containsEntry("rate", 0.5);
  }

  @Test
  void raggedRowsAndShortScoresAreRefused() {
    assertThatThrownBy(() -> Points.generate(Points.Origin.DESIGN, 2, i -> new double[i + 1]))
        .hasMessageContaining("row 2 has 2 numbers");
    assertThatThrownBy(() -> THREE.withScores(i -> new double[1]))
        .hasMessageContaining("needs 2 numbers");
  }
}
