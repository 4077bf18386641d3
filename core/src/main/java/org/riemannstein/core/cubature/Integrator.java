package org.riemannstein.core.cubature;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.result.Figure;

/**
 * A rule of weighted points that can be refined. Its digits do not depend on the number of threads.
 */
public interface Integrator {
  /** The work of placing and weighing one node, in the units of {@link CheapDensity#cost}. */
  double USUAL_OVERHEAD = 500;

  /** Returns the word for a result's {@code method}. */
  String method();

  /** Sets the functions whose means are wanted. It evaluates no density. */
  void track(List<Observable> observables);

  /** Returns their means, in order. */
  List<Integral> integrals();

  /** Returns the log of the density's integral. */
  Figure logMass();

  /**
   * Spends at most so many more evaluations where they best narrow the margins, and returns whether
   * it could.
   *
   * @param urgency what a unit of each mean's margin counts for, then of the log mass's; 0 for one
   *     that needs no more
   */
  boolean refine(double[] urgency, long evaluations);

  /** Returns the best power of the evaluations by which a margin can be hoped to fall. */
  double rate();

  /** Returns its own work for each evaluation. */
  default double overhead() {
    return USUAL_OVERHEAD;
  }

  /**
   * Hands over the ambient points, a block at a time, with weights that sum to 1 over all blocks.
   */
  void forEachBlock(BiConsumer<List<double[]>, double[]> consumer);

  /** Returns equally weighted ambient points, in a random order. It evaluates no density. */
  List<double[]> draws(int count, RandomGenerator random);

  /** Returns how many independent draws it has to give. */
  double effectiveSize();
}
