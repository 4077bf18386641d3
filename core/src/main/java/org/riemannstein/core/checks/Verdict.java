package org.riemannstein.core.checks;

import org.riemannstein.api.result.Figure;

/**
 * The one rule that reconciles the Stein fit with the second method.
 *
 * @param figure what is reported
 * @param isSecond whether the value is the second method's
 * @param isDisputed whether the two disagree, and the margin had to be widened to cover both
 */
record Verdict(Figure figure, boolean isSecond, boolean isDisputed) {
  /**
   * A second margin this many times below the gap settles a dispute, since that method has seen all
   * that the Stein points have.
   */
  static final double SETTLING = 8;

  /**
   * The second method's margin is often this many times its error, so a gap within it still says
   * something.
   */
  private static final double TELLING = 100;

  /**
   * Reconciles two answers.
   *
   * @param blind what the Stein fit may be off by for mass that its points cannot weigh
   * @param isAutomatic whether the value may be the second method's
   */
  static Verdict of(Figure stein, double blind, Figure second, boolean isAutomatic) {
    double gap = Math.abs(stein.value() - second.value());
    // The second method stops early when it only checks, and its margin is then least sure.
    double coversBoth = gap + 2 * second.margin();
    double own = Math.min(stein.margin() + blind, Math.max(stein.margin(), coversBoth));
    boolean agree = gap <= own + second.margin() && gap <= stein.margin() + blind + second.margin();
    if (isAutomatic && (agree ? second.margin() < own : SETTLING * second.margin() < gap)) {
      return new Verdict(second, true, false);
    }
    if (agree) {
      double checked =
          second.margin() < own ? coversBoth : second.margin() < TELLING * own ? gap : 0;
      return new Verdict(new Figure(stein.value(), Math.max(own, checked)), false, false);
    }
    return isAutomatic && second.margin() < own
        ? new Verdict(new Figure(second.value(), gap + own), true, true)
        : new Verdict(new Figure(stein.value(), coversBoth), false, true);
  }
}
