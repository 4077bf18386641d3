package org.riemannstein.manifold.euclidean.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.Vectors;

/** Holds the draws against each law's mean and variance in closed form. */
class VariatesTest {
  private static final int DRAWS = 5000;

  private final RandomGenerator random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 4, 1e6})
  void aGammaDrawHasItsShapeAsMeanAndVariance(double shape) {
    assertMoments(() -> Variates.gamma(shape, random), shape, shape);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 17, 1e9})
  void aPoissonDrawHasItsRateAsMeanAndVariance(double rate) {
    assertMoments(() -> Variates.poisson(rate, random), rate, rate);
  }

  @ParameterizedTest
  @CsvSource({"5, 0.3", "17, 0.9", "1e9, 0.01"})
  void aBinomialDrawHasTheMomentsOfItsTrials(double size, double p) {
    assertMoments(() -> Variates.binomial(size, p, random), size * p, size * p * (1 - p));
  }

  /** The variance is df / (df − 2). */
  @Test
  void aStudentDrawIsWiderThanANormalOne() {
    assertMoments(() -> Variates.student(10, random), 0, 1.25);
  }

  /** The second place has a probability of 3/4. */
  @Test
  void aCategoryIsCountedFromOneAndSurvivesTinyWeights() {
    double[] logWeights = {-2000, -2000 + Math.log(3)};
    assertMoments(() -> Variates.category(logWeights, random), 1.75, 3.0 / 16);
  }

  /** Every LKJ correlation has a variance of 1 / (2η + n − 1). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyLkjCorrelationHasTheSameSpread(int entry) {
    CorrelationMatrices space = new CorrelationMatrices(3);
    assertMoments(() -> space.drawLkj(2, random)[entry], 0, 1.0 / 6);
  }

  private static void assertMoments(DoubleSupplier draw, double mean, double variance) {
    double[] scores =
        DoubleStream.generate(draw)
            .limit(DRAWS)
            .map(x -> (x - mean) / Math.sqrt(variance))
            .toArray();
    assertMean(scores, 0);
    assertMean(Vectors.times(scores, scores), 1);
  }

  /** Allows four standard errors. */
  private static void assertMean(double[] values, double expected) {
    double mean = Arrays.stream(values).sum() / DRAWS;
    double variance = Vectors.dot(values, values) / DRAWS - mean * mean;
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance / DRAWS)));
  }
}
