package org.riemannstein.core.method;

import com.google.common.primitives.Longs;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.method.Integrator;

/**
 * How much a method may spend. Each further digit is worth less work than the one before, and work
 * is counted from the size of the formulas, never by a clock.
 *
 * @param evaluations the most evaluations
 * @param cost the work of the density and the integrands at one place, in the units of {@link
 *     CheapDensity#cost}
 * @param tolerance a margin that is worth every evaluation, or ∞
 * @param finest the share of a mean's spread below which the density itself is not known
 */
public record Budget(long evaluations, double cost, double tolerance, double finest) {
  /** The usual work of placing and weighing one node. */
  private static final double OVERHEAD = 500;

  /** That of a method which evaluates no density. */
  public static final Budget NONE = new Budget(0, 0, Double.POSITIVE_INFINITY, 0);

  /** What a margin of {@link #FOUR_DIGITS} is worth: about a second on two cores. */
  private static final double USUAL_WORK = 1.5e9;

  private static final double FOUR_DIGITS = 1e-4;

  /** A margin a tenth as wide is worth this power of a tenth of the work. */
  private static final double DIMINISHING = 0.4;

  /** The default budget is so many times the usual work, within the two bounds below. */
  private static final double MOST_WORK = 4;

  private static final long LEAST_DEFAULT = 50_000;
  private static final long MOST_DEFAULT = 4_000_000;

  private static final double LEADING_WORK = 6e10;
  private static final long LEAST_LEADING = 400_000;

  /** The work of one leapfrog step and its control variates, for each dimension. */
  private static final double STEP_WORK = 60;

  /** The even look for unknown peaks gets this share of the usual work. */
  private static final double SEARCH_SHARE = 0.02;

  /** Returns the default budget of a density that has this cost. */
  public static long defaultBudget(double cost) {
    return Longs.constrainToRange(
        (long) (MOST_WORK * USUAL_WORK / (cost + OVERHEAD)), LEAST_DEFAULT, MOST_DEFAULT);
  }

  /**
   * Returns the default budget of a method that leads: some twenty seconds on two cores. A gradient
   * costs two more values.
   */
  public static long leadingBudget(double cost, int dimension) {
    return Math.max(
        LEAST_LEADING, (long) (LEADING_WORK / (3 * cost + OVERHEAD + STEP_WORK * dimension)));
  }

  /**
   * Returns whether a margin has still to reach the tolerance, or else a method's goal for a mean
   * with this spread.
   */
  boolean fallsShort(double margin, double spread, double goal) {
    return margin > (Double.isFinite(tolerance) ? tolerance : goal * spread);
  }

  /** Returns how many evaluations an even look for unknown peaks may take. */
  public long forSearch() {
    return (long) Math.min(evaluations / 4.0, SEARCH_SHARE * USUAL_WORK / (cost + OVERHEAD));
  }

  /** Returns how many evaluations in all a margin of this share of the spread is worth. */
  public double worth(double relativeMargin, Integrator integrator) {
    return relativeMargin < finest
        ? 0
        : Math.min(
            evaluations,
            USUAL_WORK
                / (cost + integrator.overhead())
                * Math.min(MOST_WORK, Math.pow(relativeMargin / FOUR_DIGITS, DIMINISHING)));
  }

  /** Returns the same budget where each place costs so much. */
  public Budget costing(double work) {
    return new Budget(evaluations, work, tolerance, finest);
  }

  /** Returns a budget that allows no more evaluations. */
  public Budget spent() {
    return new Budget(0, cost, tolerance, finest);
  }
}
