package org.riemannstein.manifold.torus;

import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.manifold.torus.internal.CosinePlugin;
import org.riemannstein.manifold.torus.internal.SinePlugin;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.ManifoldContract;

class TorusTest {
  private static Object[] of(
      DensityPlugin plugin, double[] mean, double[] concentration, double... coupling) {
    Manifold torus = Torus.ofDimension(mean.length);
    return new Object[] {
      torus,
      plugin.create(
          GivenArguments.of("mean", mean, "concentration", concentration, "coupling", coupling),
          torus)
    };
  }

  static Stream<Object[]> densities() {
    return Stream.concat(
        Stream.of(0.0, 3.0, 1e8)
            .flatMap(
                k ->
                    Stream.of(
                        of(new SinePlugin(), new double[] {3.14, 0}, new double[] {k, 2}, 1),
                        of(new CosinePlugin(), new double[] {1, 2}, new double[] {k, k}, -1))),
        Stream.of(
            of(new SinePlugin(), new double[] {1, -0.5}, new double[] {2, 1.5}, 2.2),
            of(new CosinePlugin(), new double[] {0, 1, 2}, new double[] {1, 2, 3}, 1, 0, -0.5)));
  }

  @Nested
  class Space extends ManifoldContract.Given {
    Space() {
      super(Torus.ofDimension(2));
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.torus.TorusTest#densities")
  class Densities extends DensityContract.Given {
    Densities(Manifold manifold, Density density) {
      super(manifold, density);
    }
  }
}
