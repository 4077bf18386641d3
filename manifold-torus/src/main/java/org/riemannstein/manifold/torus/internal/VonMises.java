package org.riemannstein.manifold.torus.internal;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.density.ExactDraws;

/** The density exp(κ(cos a − 1)) of one angle. */
final class VonMises {
  private static final int NODES = 128;

  private VonMises() {}

  /**
   * Rejects from a normal, since 1 − cos a ≥ 2a²/π², or from a uniform when broad. A negative κ
   * peaks at π.
   */
  static double draw(double concentration, RandomGenerator random) {
    if (concentration < 0) {
      return Math.PI + draw(-concentration, random);
    }
    double rate = concentration < 0.5 ? 0 : 2 * concentration / (Math.PI * Math.PI);
    return ExactDraws.byRejection(
        () ->
            new double[] {
              rate == 0
                  ? random.nextDouble(-Math.PI, Math.PI)
                  : random.nextGaussian() / Math.sqrt(2 * rate)
            },
        a ->
            Math.abs(a[0]) > Math.PI
                ? Double.NEGATIVE_INFINITY
                : rate * a[0] * a[0] - concentration * CoupledVonMises.versine(a[0]),
        random)[0];
  }

  /** Returns log(2π I₀(κ)) − κ: by the trapezoid rule, or by Hankel's series when sharp. */
  static double logMass(double concentration) {
    if (concentration < 100) {
      return Math.log(
          2
              * Math.PI
              * IntStream.range(0, NODES)
                  .mapToDouble(
                      k ->
                          Math.exp(
                              -concentration * CoupledVonMises.versine(2 * Math.PI * k / NODES)))
                  .sum()
              / NODES);
    }
    double term = 1;
    double sum = 1;
    for (int k = 1; k < 10; k++) {
      term *= (2 * k - 1) * (2 * k - 1) / (8 * k * concentration);
      sum += term;
    }
    return Math.log(sum * Math.sqrt(2 * Math.PI / concentration));
  }
}
