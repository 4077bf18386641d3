package org.riemannstein.expressions.graph;

import com.google.common.math.DoubleMath;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.gamma.LogGamma;

/** Extends library functions to the arguments at which they overflow or give up. */
public final class SpecialFunctions {
  /** Beyond this, x² + 1 rounds to x². */
  private static final double HUGE = 1e9;

  /** What a constant typed to nine digits may add to a dot product. */
  private static final double ROUNDING = 1e-9;

  private SpecialFunctions() {}

  /**
   * Goes by atan. Java 17's own asin and acos take fifteen times as long, and Commons Math's acos
   * loses digits near 1.
   */
  public static double asin(double x) {
    double sine = asCosine(x);
    double squaredCosine = Math.abs(sine) < 0.5 ? 1 - sine * sine : (1 - sine) * (1 + sine);
    return Math.atan(sine / Math.sqrt(squaredCosine));
  }

  public static double acos(double x) {
    double cosine = asCosine(x);
    return 2 * Math.atan(Math.sqrt((1 - cosine) / (1 + cosine)));
  }

  public static double asinh(double x) {
    return Math.abs(x) > HUGE
        ? Math.copySign(Math.log(Math.abs(x)) + Op.LN2, x)
        : FastMath.asinh(x);
  }

  public static double acosh(double x) {
    return x > HUGE ? Math.log(x) + Op.LN2 : x < 1 ? Double.NaN : FastMath.acosh(x);
  }

  /** Is exact at powers of two. */
  public static double log2(double x) {
    int exponent = Math.getExponent(x);
    return x == Math.scalb(1.0, exponent) && Double.isFinite(x) ? exponent : Math.log(x) / Op.LN2;
  }

  /** Returns log |Γ(x)|, which is ∞ at the poles, where the library gives NaN. */
  public static double logGamma(double x) {
    boolean infinite =
        x == Double.POSITIVE_INFINITY || (x <= 0 && DoubleMath.isMathematicalInteger(x));
    return infinite ? Double.POSITIVE_INFINITY : LogGamma.value(x);
  }

  /** Brings back a dot product of unit vectors that rounding has taken just past 1. */
  private static double asCosine(double x) {
    return Math.abs(x) > 1 && Math.abs(x) < 1 + ROUNDING ? Math.signum(x) : x;
  }
}
