package org.riemannstein.api.manifold;

/**
 * The rim of a manifold, given by a smooth weight δ that is positive inside, zero on the rim and
 * negative beyond. The operator div(pδ grad h) / p has mean zero even where p does not vanish
 * there.
 */
public interface Boundary {
  /** Returns δ(x). */
  double weight(double[] point);

  /** Returns the ambient gradient of δ. */
  double[] weightGradient(double[] point);
}
