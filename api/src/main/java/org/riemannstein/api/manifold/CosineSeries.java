package org.riemannstein.api.manifold;

/**
 * A space of functions on [0, 1], whose coordinates qₖ are the coefficients of 1 and then of √2
 * cos((k − 1)πt).
 */
public interface CosineSeries {
  /**
   * Returns by what share of its spread a mean may move for the terms that are left out, as judged
   * from the score at one ambient point.
   */
  double truncationError(double[] point, double[] score);
}
