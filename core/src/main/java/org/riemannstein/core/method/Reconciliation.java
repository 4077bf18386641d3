package org.riemannstein.core.method;

import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;

/**
 * The one rule that turns the figures of two methods into the one that is reported. Nothing else
 * widens a margin that a method has given.
 *
 * @param figure what is reported
 * @param isOther whether the value is the second method's
 * @param isDisputed whether the two disagree, and the margin had to be widened to cover both
 */
public record Reconciliation(Figure figure, boolean isOther, boolean isDisputed) {
  /**
   * A margin this many times below the gap between two methods is confident that the other is
   * wrong.
   */
  static final double CONFIDENT = 8;

  /** A dispute under this share of the spread is in digits that no one prints. */
  static final double LEAST_DISPUTE = 1e-4;

  /**
   * An integrator's margin is often this many times its error, so a gap within it still says
   * something.
   */
  private static final double TELLING = 100;

  /**
   * Reconciles two answers.
   *
   * @param blind what the first may be off by for mass that its points cannot weigh
   * @param mayReplace whether the value may be the second's
   * @param isSuspect whether the first is known to fail on such a density, whatever its margin says
   */
  static Reconciliation of(
      Figure first, double blind, Integral other, boolean mayReplace, boolean isSuspect) {
    Figure second = new Figure(other.value(), other.margin());
    double gap = Math.abs(first.value() - second.value());
    // An integrator stops early when it only checks, and its margin is then least sure.
    double coversBoth = gap + 2 * second.margin();
    double own = Math.min(first.margin() + blind, Math.max(first.margin(), coversBoth));
    boolean agree = gap <= own + second.margin();
    // The integrator has seen all that the first one's points have, so it overrules a fit that is
    // unsure.
    boolean isSure = CONFIDENT * second.margin() < gap;
    boolean overrules =
        isSure && (isSuspect || CONFIDENT * own > gap || gap < LEAST_DISPUTE * other.spread());
    if (mayReplace && (agree ? second.margin() < own : overrules)) {
      return new Reconciliation(second, true, false);
    }
    if (agree) {
      double checked =
          second.margin() < own ? coversBoth : second.margin() < TELLING * own ? gap : 0;
      return new Reconciliation(new Figure(first.value(), Math.max(own, checked)), false, false);
    }
    return mayReplace && (isSure || second.margin() < own)
        ? new Reconciliation(new Figure(second.value(), gap + own), true, true)
        : new Reconciliation(new Figure(first.value(), coversBoth), false, true);
  }

  /** Returns whether a dispute reaches digits that are printed, of a function with this spread. */
  boolean needsWarning(double spread) {
    return isDisputed && figure.margin() > LEAST_DISPUTE * spread;
  }

  /** Returns a figure that also allows for an error which all methods share, as a model's is. */
  public static Figure withSharedError(Figure figure, double error) {
    return new Figure(figure.value(), figure.margin() + error);
  }

  /** Begins the warning of a dispute. */
  static String describe(
      String subject, String firstName, Figure first, String otherName, Integral other) {
    return "for "
        + subject
        + ", "
        + firstName
        + " gives "
        + first
        + " and "
        + otherName
        + " gives "
        + new Figure(other.value(), other.margin())
        + ", so the margin covers both; ";
  }
}
