package org.riemannstein.summaries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.manifold.sphere.Sphere;

/** The expected masses are the shares in which the draws were made. */
class DrawClustersTest {
  private final RandomGenerator random = new SplittableRandom(1);

  private List<Summary.SeparateMode> modes(IntFunction<double[]> place) {
    List<double[]> draws =
        IntStream.range(0, 1200)
            .mapToObj(place)
            .map(x -> Vectors.unit(Vectors.plus(x, 0.05, Vectors.gaussian(3, random))))
            .toList();
    Measure measure =
        (Measure)
            Proxy.newProxyInstance(
                Measure.class.getClassLoader(),
                new Class<?>[] {Measure.class},
                (proxy, method, arguments) ->
                    method.getName().equals("draws") ? draws : (Object) 1200.0);
    return DrawClusters.of(measure, Sphere.ofDimension(2), 0.95);
  }

  @Test
  void twoSpotsHaveTheirSharesAndRadii() {
    List<Summary.SeparateMode> modes = modes(i -> Vectors.axis(3, i % 4 == 0 ? 0 : 2));
    assertThat(modes).extracting(mode -> mode.mass().value()).containsExactly(0.75, 0.25);
    assertThat(modes.get(0).place()).containsExactly(new double[] {0, 0, 1}, within(0.01));
    // Rayleigh's quantile.
    Figure radius = modes.get(0).radius().orElseThrow();
    assertThat(radius.value())
        .isCloseTo(Math.toDegrees(0.05 * Math.sqrt(2 * Math.log(20))), within(radius.margin()));
  }

  @Test
  void oneSpotHasNoSeparateModes() {
    assertThat(modes(i -> Vectors.axis(3, 1))).isEmpty();
  }

  @Test
  void aRingHasNoSeparateModes() {
    assertThat(
            modes(
                i -> Vectors.unit(new double[] {random.nextGaussian(), random.nextGaussian(), 0})))
        .isEmpty();
  }

  @Test
  void anEvenScatterHasNoSeparateModes() {
    assertThat(modes(i -> Vectors.unit(Vectors.gaussian(3, random)))).isEmpty();
  }
}
