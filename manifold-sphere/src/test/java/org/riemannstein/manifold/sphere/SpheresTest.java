package org.riemannstein.manifold.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.manifold.sphere.internal.BinghamPlugin;
import org.riemannstein.manifold.sphere.internal.KentPlugin;
import org.riemannstein.manifold.sphere.internal.VonMisesFisherPlugin;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.ManifoldContract;

class SpheresTest {
  private static final double[] CONCENTRATIONS = {0, 3, 1e8};

  static Stream<Manifold> spaces() {
    return Stream.of(
        Sphere.ofDimension(1),
        Sphere.ofDimension(2),
        Sphere.ofDimension(5),
        Sphere.ofDimension(2).axial(),
        Cap.of(2, 120),
        Cap.of(1, 90),
        Cap.of(3, 90));
  }

  private static Object[] on(int dimension, DensityPlugin plugin, Object... arguments) {
    Manifold sphere = Sphere.ofDimension(dimension);
    return new Object[] {sphere, plugin.create(GivenArguments.of(arguments), sphere)};
  }

  static Stream<Object[]> densities() {
    return Arrays.stream(CONCENTRATIONS)
        .boxed()
        .flatMap(
            k ->
                Stream.of(
                    on(
                        1,
                        new VonMisesFisherPlugin(),
                        "mean",
                        new double[] {-1, 0},
                        "concentration",
                        k),
                    on(
                        2,
                        new VonMisesFisherPlugin(),
                        "mean",
                        new double[] {0, 0, -1},
                        "concentration",
                        k),
                    on(
                        4,
                        new VonMisesFisherPlugin(),
                        "mean",
                        new double[] {1, 2, 0, 0, 1},
                        "concentration",
                        k),
                    on(
                        2,
                        new BinghamPlugin(),
                        "parameter",
                        new double[][] {{k, 1, 0}, {1, 0, 0}, {0, 0, -k}}),
                    on(
                        2,
                        new KentPlugin(),
                        "mean",
                        new double[] {1, 0, 0},
                        "major",
                        new double[] {1, 1, 0},
                        "concentration",
                        k,
                        "ovalness",
                        2)));
  }

  /** Opposite points of the rim are half its length apart. */
  @Test
  void aPathInALargeCapGoesRoundTheHole() {
    assertThat(
            Cap.of(2, 150)
                .distance(
                    new double[] {0.5, 0, -Math.sqrt(0.75)},
                    new double[] {-0.5, 0, -Math.sqrt(0.75)}))
        .isCloseTo(Math.PI / 2, within(1e-7));
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.sphere.SpheresTest#spaces")
  class Spaces extends ManifoldContract.Given {
    Spaces(Manifold manifold) {
      super(manifold);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.sphere.SpheresTest#densities")
  class Densities extends DensityContract.Given {
    Densities(Manifold manifold, Density density) {
      super(manifold, density);
    }
  }
}
