package org.riemannstein.manifold.sphere.internal;

import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;

/** p ∝ exp(κ μ · x), written as −κ|x − μ|²/2 so that a sharp peak keeps its digits. */
record VonMisesFisher(double[] mean, double concentration)
    implements DifferentiableDensity, CheapDensity, ExactDraws, KnownMass {
  @Override
  public double logDensity(double[] point) {
    return -concentration * Vectors.squaredDistance(point, mean) / 2;
  }

  @Override
  public double[] score(double[] point) {
    return Vectors.times(concentration, Vectors.plus(mean, -1, point));
  }

  @Override
  public double logMass() {
    return SphereIntegral.log(concentration, new double[mean.length]);
  }

  /**
   * Wood's (1994) rejection sampler, in terms of the drop 1 − μ · x, which keeps its digits at any
   * concentration.
   */
  @Override
  public double[] draw(RandomGenerator random) {
    int dimension = mean.length - 1;
    double b = dimension / (2 * concentration + Math.hypot(2 * concentration, dimension));
    double modalDrop = 2 * b / (1 + b);
    double drop =
        ExactDraws.byRejection(
            () -> {
              double odds = b * chiSquared(dimension, random) / chiSquared(dimension, random);
              return new double[] {2 / (1 + 1 / odds)};
            },
            trial ->
                concentration * (modalDrop - trial[0])
                    + dimension
                        * Math.log(
                            (modalDrop + (1 - modalDrop) * trial[0])
                                / (modalDrop * (2 - modalDrop))),
            random)[0];
    double[] across = Vectors.gaussian(mean.length, random);
    across = Vectors.unit(Vectors.plus(across, -Vectors.dot(across, mean), mean));
    return Vectors.unit(
        Vectors.plus(Vectors.times(1 - drop, mean), Math.sqrt(drop * (2 - drop)), across));
  }

  private static double chiSquared(int degrees, RandomGenerator random) {
    double[] normal = Vectors.gaussian(degrees, random);
    return Vectors.dot(normal, normal);
  }
}
