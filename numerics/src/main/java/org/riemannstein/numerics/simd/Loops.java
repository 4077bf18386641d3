package org.riemannstein.numerics.simd;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.RadialBlock;

/** The loops of the Stein kernel. Their counts must be multiples of {@link #PADDING}. */
public interface Loops extends BlockMath {
  /** The most doubles that a vector holds. */
  int PADDING = 8;

  /** Keeps 1/|r|² finite at r = 0, where everything that it multiplies is 0. */
  double TINY = 1e-300;

  /** Returns a few words for a result's {@code backend}. */
  String description();

  /**
   * Sets {@code sums} to {@code before} plus a round factor's part, for point {@code index} of
   * {@code x}.
   */
  void addRound(RoundBlock x, int index, RoundBlock y, PairSums before, PairSums sums);

  /**
   * Starts the shorter way for a manifold that is one round factor, by setting {@link
   * PairSums#ownSquared} and the few other sums that {@link #firstOrderAlone} and {@link
   * #secondOrderAlone} need.
   */
  void measureAlone(RoundBlock x, int index, RoundBlock y, PairSums sums);

  /** Does the work of {@link #firstOrder} after {@link #measureAlone}. */
  void firstOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out);

  /** Does the work of {@link #secondOrder} after {@link #measureAlone}. */
  void secondOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out);

  /** Sets out = base + Σₖ factors[k] · arrays[k]. */
  void addCombination(double[] base, double[] factors, double[][] arrays, double[] out, int count);

  /** Sets out = base + Σₖ a[k] · b[k]. */
  void addProducts(double[] base, double[][] a, double[][] b, double[] out, int count);

  /** Combines the sums with a {@link RadialBlock}'s terms into the first-order Stein kernel. */
  void firstOrder(PairSums sums, double[][] terms, double[] out);

  /** Combines the sums with a {@link RadialBlock}'s terms into the second-order Stein kernel. */
  void secondOrder(PairSums sums, double[][] terms, double[] out);
}
