package org.riemannstein.integrators.nuts;

import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.FlatSpace;

/** A normal law in the plane about the origin, with standard deviations of 1 and {@link #WIDE}. */
record CorrelatedNormal(double correlation) implements DifferentiableDensity {
  static final FlatSpace PLANE = () -> 2;
  static final double WIDE = 100;

  @Override
  public double logDensity(double[] x) {
    double[] score = score(x);
    return (x[0] * score[0] + x[1] * score[1]) / 2;
  }

  @Override
  public double[] score(double[] x) {
    double rest = 1 - correlation * correlation;
    return new double[] {
      (correlation * x[1] / WIDE - x[0]) / rest, (correlation * x[0] - x[1] / WIDE) / rest / WIDE
    };
  }
}
