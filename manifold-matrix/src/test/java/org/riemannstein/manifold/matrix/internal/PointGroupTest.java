package org.riemannstein.manifold.matrix.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;

class PointGroupTest {
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  private static double[] aboutZ(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new double[] {cos, -sin, 0, sin, cos, 0, 0, 0, 1};
  }

  /** Cyclic groups have n elements, dihedral ones 2n, the tetrahedron's 12 and the cube's 24. */
  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "2, 2",
    "3, 3",
    "4, 4",
    "6, 6",
    "222, 4",
    "32, 6",
    "422, 8",
    "622, 12",
    "23, 12",
    "cubic, 24"
  })
  void hasTheOrderOfItsGroup(String name, int order) {
    assertThat(new PointGroup(name).copies(IDENTITY)).hasSize(order);
  }

  /** About an n-fold axis, angles count modulo 2π / n. */
  @ParameterizedTest
  @CsvSource({"cubic, 4", "hexagonal, 6", "trigonal, 3"})
  void theNearestCopyDropsWholeTurnsOfTheMainAxis(String name, int fold) {
    assertThat(new PointGroup(name).nearestCopy(aboutZ(2 * Math.PI / fold + 0.1), IDENTITY))
        .containsExactly(aboutZ(0.1), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1, Math.PI - 1e-10})
  void theAngleOfATurnKeepsItsDigitsAtBothEnds(double angle) {
    assertThat(PointGroup.angle(IDENTITY, aboutZ(angle))).isCloseTo(angle, within(1e-14 * angle));
  }

  @Test
  void refusesAFivefoldAxisWithTheChoices() {
    assertThatThrownBy(() -> new PointGroup("5"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'5'", "432", "cubic");
  }
}
