package org.riemannstein.manifold.euclidean;

import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.manifold.euclidean.internal.GaussianPlugin;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.ManifoldContract;

class FlatSpacesTest {
  static Stream<Manifold> spaces() {
    return Stream.of(
        Euclidean.ofDimension(3),
        Positive.numbers(),
        Interval.between(-1, 3),
        Simplex.ofSize(2),
        Simplex.ofSize(5),
        PositiveDefinite.ofSize(1),
        PositiveDefinite.ofSize(3),
        Hyperbolic.ofDimension(1),
        Hyperbolic.ofDimension(3));
  }

  private static Object[] gaussian(Manifold space, Object... arguments) {
    return new Object[] {space, new GaussianPlugin().create(GivenArguments.of(arguments), space)};
  }

  static Stream<Object[]> densities() {
    return Stream.of(
        gaussian(
            Euclidean.ofDimension(2),
            "mean",
            new double[] {5, -1},
            "covariance",
            new double[][] {{2, 1}, {1, 3}}),
        gaussian(Interval.between(0, 1), "deviation", 0.5),
        gaussian(Positive.numbers(), "mean", 1));
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.euclidean.FlatSpacesTest#spaces")
  class Spaces extends ManifoldContract.Given {
    Spaces(Manifold manifold) {
      super(manifold);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.manifold.euclidean.FlatSpacesTest#densities")
  class Densities extends DensityContract.Given {
    Densities(Manifold manifold, Density density) {
      super(manifold, density);
    }
  }
}
