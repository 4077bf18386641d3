package org.riemannstein.manifold.sphere.internal;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;

/** p ∝ exp(κ μ · x), written as −κ|x − μ|²/2 so that a sharp peak keeps its digits. */
record VonMisesFisher(double[] mean, double concentration) implements DifferentiableDensity {
  @Override
  public double logDensity(double[] point) {
    return -concentration * Vectors.squaredDistance(point, mean) / 2;
  }

  @Override
  public double[] score(double[] point) {
    return Vectors.times(concentration, Vectors.plus(mean, -1, point));
  }
}
