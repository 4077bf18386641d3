package org.riemannstein.api.density;

/** A density whose integral is known, so that it can take a stated share of a mixture. */
public interface KnownMass {
  /**
   * Returns the log of the integral of exp({@link Density#logDensity}) over the manifold's volume.
   */
  double logMass();
}
