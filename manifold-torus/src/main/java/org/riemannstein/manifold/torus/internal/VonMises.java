package org.riemannstein.manifold.torus.internal;

import java.util.random.RandomGenerator;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.law.LogKummer;

/** The density exp(κ(cos a − 1)) of one angle. */
final class VonMises {
  /** At −2κ this is the log of the mean of the density round the circle. */
  static final LogKummer LOG_MEAN = LogKummer.ofHalves(1, 2);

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

  /** Returns log(2π I₀(κ)) − κ. */
  static double logMass(double concentration) {
    return Math.log(2 * Math.PI) + LOG_MEAN.value(new double[] {-2 * concentration});
  }
}
