package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Estimate;

/** Seeded draws from normal densities, for jobs that bring their own points. */
final class Draws {
  private Draws() {}

  /** Independent draws whose axes all have one mean and one standard deviation. */
  static double[][] normal(int count, int dimension, double mean, double deviation) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(
            () ->
                DoubleStream.generate(() -> random.nextGaussian(mean, deviation))
                    .limit(dimension)
                    .toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  static double[][] map(double[][] rows, UnaryOperator<double[]> function) {
    return Arrays.stream(rows).map(function).toArray(double[][]::new);
  }

  /** A job with no density, in flat space. */
  static RiemannStein job(double[][] draws, UnaryOperator<double[]> score) {
    return Jobs.FACTORY
        .on(Spec.of("euclidean").with("dimension", draws[0].length))
        .points(draws, map(draws, score));
  }

  /** The same, with the scores of a standard normal. */
  static RiemannStein standard(double[][] draws) {
    return job(draws, x -> Vectors.times(-1, x));
  }

  static void assertCovers(Estimate estimate, double truth) {
    assertThat(estimate.value()).isCloseTo(truth, within(estimate.margin()));
  }
}
