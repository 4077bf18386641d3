package org.riemannstein.api.estimator;

/**
 * The ability of an estimator that regresses on the Stein kernel at a few of the points, its
 * landmarks. That regression is a sum over rows, so Spark can spread it over a cluster.
 */
public interface Landmarks {
  /** Returns the numbers of the distinct points that serve as landmarks, with no repeats. */
  int[] choose(Problem problem);
}
