package org.riemannstein.manifold.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.manifold.matrix.internal.MatrixFisherPlugin;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.ManifoldContract;

class MatricesTest {
  static Stream<Manifold> spaces() {
    return Stream.of(
        Rotations.ofSize(2),
        Rotations.ofSize(3),
        Rotations.ofSize(4),
        Rotations.withSymmetry("cubic"),
        Rotations.withSymmetry("32"),
        Rotations.withSymmetry("622"),
        Stiefel.of(4, 2),
        Stiefel.of(3, 1),
        Grassmann.of(4, 2));
  }

  private static Object[] fisher(Manifold space, double[][] parameter) {
    return new Object[] {
      space, new MatrixFisherPlugin().create(GivenArguments.of("parameter", parameter), space)
    };
  }

  static Stream<Object[]> densities() {
    return Stream.concat(
        Stream.of(0.0, 3.0, 1e8)
            .map(
                k ->
                    fisher(
                        Rotations.ofSize(3), new double[][] {{0, k, 0}, {k, 0, 0}, {0, 1, 0.5}})),
        Stream.of(
            fisher(Stiefel.of(3, 2), new double[][] {{2, 0}, {0, 1}, {1, 0}}),
            fisher(Grassmann.of(3, 1), new double[][] {{2, 0, 0}, {0, 1, 0}, {0, 0, 0}})));
  }

  /** A turn of one radian has the length √2 in both spaces. */
  @Test
  void distancesMatchTheirClosedForms() {
    double c = Math.cos(1);
    double s = Math.sin(1);
    assertThat(
            Rotations.ofSize(3)
                .distance(
                    new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1},
                    new double[] {c, -s, 0, s, c, 0, 0, 0, 1}))
        .isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(
            Grassmann.of(2, 1)
                .distance(new double[] {1, 0, 0, 0}, new double[] {c * c, c * s, c * s, s * s}))
        .isCloseTo(Math.sqrt(2), within(1e-12));
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.matrix.MatricesTest#spaces")
  class Spaces extends ManifoldContract.Given {
    Spaces(Manifold manifold) {
      super(manifold);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.matrix.MatricesTest#densities")
  class Densities extends DensityContract.Given {
    Densities(Manifold manifold, Density density) {
      super(manifold, density);
    }
  }
}
