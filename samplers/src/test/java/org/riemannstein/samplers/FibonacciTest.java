package org.riemannstein.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.points.Points;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.testkit.GivenArguments;

class FibonacciTest {
  /** A coordinate is uniform on [−1, 1], so exp has the mean sinh 1. Random points err by 0.02. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void averagesFarBetterThanRandomPoints(int axis) {
    Points points =
        new FibonacciPlugin()
            .create(GivenArguments.of(), Sphere.ofDimension(2))
            .sample(new RieszTest.Request(1000, new SplittableRandom(1), SharedWorkers.alone()));
    double sum = IntStream.range(0, 1000).mapToDouble(i -> Math.exp(points.point(i)[axis])).sum();
    assertThat(sum / 1000).isCloseTo(Math.sinh(1), within(2e-4));
  }
}
