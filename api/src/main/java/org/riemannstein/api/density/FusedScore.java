package org.riemannstein.api.density;

/**
 * The ability of a density to give its log and its score in one pass, as a sampler needs them
 * millions of times.
 */
public interface FusedScore {
  /**
   * Returns an evaluator with working memory of its own. Each serves one thread, and several may
   * work at once.
   */
  Evaluator evaluator();

  /** Evaluates one density. */
  @FunctionalInterface
  interface Evaluator {
    /**
     * Returns log p at an ambient point, and writes the score there. Where the log is not finite,
     * the score may be anything.
     */
    double evaluate(double[] point, double[] score);
  }
}
