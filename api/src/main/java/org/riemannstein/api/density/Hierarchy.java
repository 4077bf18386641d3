package org.riemannstein.api.density;

import java.util.random.RandomGenerator;

/**
 * The ability of a density that is a prior times a likelihood, and knows on which parameters each
 * prior depends. A sampler can then temper it, and take the funnels out of it.
 *
 * <p>An effect is an ambient axis whose prior has a location m and a scale s that other parameters
 * set. Given a Gaussian guess exp(ηx − wx²/2) at its likelihood, it is written x = (m + ηs²) / (1 +
 * ws²) + zs / √(1 + ws²). With w = 0 that is the non-centred form, and as w grows it becomes the
 * centred one (Kleppe, Journal of Computational and Graphical Statistics 28, 2019).
 */
public interface Hierarchy {
  /** Returns the ambient axes that are effects. */
  int[] effects();

  /** Returns, for each ambient axis, a number that the elements of one vector parameter share. */
  int[] parameters();

  /** Returns, for each ambient axis, some axes on which its prior depends. */
  int[][] parents();

  /**
   * Returns an ambient point that is drawn from the prior. It may be infinite where the prior is
   * vague.
   */
  double[] drawPrior(RandomGenerator random);

  /** Returns an evaluator with working memory of its own, at the power 1 with w = η = 0. */
  Standardized standardized();

  /** Evaluates the density of a point whose effects are given as z. */
  interface Standardized extends FusedScore.Evaluator {
    /** Sets the power of the likelihood, and each effect's w and η. */
    void configure(double power, double[] precisions, double[] shifts);

    /**
     * Returns each effect's x, then each one's m, then each one's s, as they were at the last
     * evaluation.
     */
    double[] effects();
  }
}
