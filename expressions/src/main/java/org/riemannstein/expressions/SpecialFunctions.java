package org.riemannstein.expressions;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** Extends library functions to the arguments at which they overflow or give up. */
final class SpecialFunctions {
  /** Beyond this, x² + 1 rounds to x². */
  private static final double HUGE = 1e9;

  /** The library's gamma overflows in an intermediate power well before its result does. */
  private static final double LARGEST_DIRECT_GAMMA = 100;

  /** What a constant typed to nine digits may add to a dot product. */
  private static final double ROUNDING = 1e-9;

  private SpecialFunctions() {}

  static double asinh(double x) {
    return Math.abs(x) > HUGE
        ? Math.copySign(Math.log(Math.abs(x)) + Op.LN2, x)
        : FastMath.asinh(x);
  }

  static double acosh(double x) {
    return x > HUGE ? Math.log(x) + Op.LN2 : x < 1 ? Double.NaN : FastMath.acosh(x);
  }

  /** Is exact at powers of two. */
  static double log2(double x) {
    int exponent = Math.getExponent(x);
    return x == Math.scalb(1.0, exponent) && Double.isFinite(x) ? exponent : Math.log(x) / Op.LN2;
  }

  /** Returns log |Γ(x)|, by reflection for negative x. */
  static double logGamma(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return x;
    }
    if (x <= 0) {
      double sine = Math.abs(Math.sin(Math.PI * (x - Math.rint(x))));
      return Math.log(Math.PI / sine) - Gamma.logGamma(1 - x);
    }
    return Gamma.logGamma(x);
  }

  static double gamma(double x) {
    return x > LARGEST_DIRECT_GAMMA ? Math.exp(logGamma(x)) : Gamma.gamma(x);
  }

  /** Reflects negative x, at which the library recurses once for each unit. */
  static double digamma(double x) {
    return x <= 0
        ? Gamma.digamma(1 - x) - Math.PI / Math.tan(Math.PI * (x - Math.rint(x)))
        : Gamma.digamma(x);
  }

  /** Brings back a dot product of unit vectors that rounding has taken just past 1. */
  static double asCosine(double x) {
    return Math.abs(x) > 1 && Math.abs(x) < 1 + ROUNDING ? Math.signum(x) : x;
  }
}
