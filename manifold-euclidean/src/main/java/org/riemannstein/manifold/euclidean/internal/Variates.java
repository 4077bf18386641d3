package org.riemannstein.manifold.euclidean.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** Draws of single numbers, at any size of argument. */
final class Variates {
  /** Below this, counting the events one by one is as quick as splitting them. */
  private static final double FEW = 16;

  private Variates() {}

  /** Returns the log of a gamma draw of rate 1, which does not underflow at a small shape. */
  static double logGamma(double shape, RandomGenerator random) {
    if (!(shape > 0 && Double.isFinite(shape))) {
      return Double.NaN;
    }
    AbstractRandomGenerator source =
        new AbstractRandomGenerator() {
          @Override
          public void setSeed(long seed) {
            throw new UnsupportedOperationException("the caller seeds the generator");
          }

          @Override
          public double nextDouble() {
            return random.nextDouble();
          }
        };
    return Math.log(new GammaDistribution(source, shape + 1, 1).sample())
        - random.nextExponential() / shape;
  }

  static double gamma(double shape, RandomGenerator random) {
    return Math.exp(logGamma(shape, random));
  }

  static double beta(double a, double b, RandomGenerator random) {
    return invLogit(logitBeta(a, b, random));
  }

  static double logitBeta(double a, double b, RandomGenerator random) {
    return logGamma(a, random) - logGamma(b, random);
  }

  static double student(double df, RandomGenerator random) {
    return random.nextGaussian() * studentScale(df, random);
  }

  /** Returns the factor that turns normal draws into Student's. */
  static double studentScale(double df, RandomGenerator random) {
    return Math.sqrt(df / 2) * Math.exp(-logGamma(df / 2, random) / 2);
  }

  static double invLogit(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** Splits the trials at the median of their uniform draws (Devroye, 1986, X.4.3). */
  static double binomial(double size, double p, RandomGenerator random) {
    if (size > FEW && Double.isFinite(size)) {
      double half = Math.ceil(size / 2);
      double median = beta(half, size + 1 - half, random);
      return median <= p
          ? half + binomial(size - half, (p - median) / (1 - median), random)
          : binomial(half - 1, p / median, random);
    }
    return size <= FEW && !Double.isNaN(p)
        ? (double) random.doubles((long) size).filter(u -> u < p).count()
        : Double.NaN;
  }

  /** Skips most of the events by the gamma time at which they end (Ahrens and Dieter, 1974). */
  static double poisson(double rate, RandomGenerator random) {
    if (!Double.isFinite(rate)) {
      return rate;
    }
    if (rate > FEW) {
      double events = Math.floor(0.875 * rate);
      double time = gamma(events, random);
      return time < rate
          ? events + poisson(rate - time, random)
          : binomial(events - 1, rate / time, random);
    }
    int count = 0;
    for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /**
   * Returns a place from 1, with a probability in proportion to the exp of its entry, by a race of
   * exponential clocks.
   */
  static double category(double[] logWeights, RandomGenerator random) {
    double[] scores =
        Arrays.stream(logWeights).map(log -> log - Math.log(random.nextExponential())).toArray();
    return 1
        + IntStream.range(0, scores.length)
            .reduce(0, (best, k) -> scores[k] > scores[best] ? k : best);
  }
}
