package org.riemannstein.api.manifold;

/**
 * Some eigenfunctions φ of a manifold's Laplacian, all of one norm and none constant everywhere.
 * Immutable.
 */
public interface Spectrum {
  /** Returns each one's λ, where Δφ = −λφ. */
  double[] eigenvalues();

  /** Returns the values of the first so many at an ambient point. */
  double[] values(double[] point, int count);

  /** Returns Stein's operator on each one at a site: D : hess φ + b · grad φ. */
  double[] operator(double[] point, double[][] diffusion, double[] drift);
}
