package org.riemannstein.expressions.functions;

import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.SpecialFunctions;

/** The modified Bessel function of the first kind, I_ν(x), through its logarithm. */
final class Bessel {
  /** From this value of √(ν² + x²), the first omitted term of Debye's expansion is below 1e-17. */
  private static final double DEBYE_FROM = 40;

  private static final int DEBYE_TERMS = 14;
  private static final double[][] DEBYE = debyePolynomials();

  /** Balances rounding against truncation in a difference of fourth order. */
  private static final double ORDER_STEP = 1e-3;

  private Bessel() {}

  /** Returns the sign of I_ν(x) for x ≠ 0, or NaN where it is not real. */
  static double sign(double order, double x) {
    if (x >= 0) {
      return 1;
    }
    return order != Math.rint(order) ? Double.NaN : order % 2 == 0 ? 1 : -1;
  }

  /** Returns log |I_ν(x)|, for an order that is whole or above −1. */
  static double logAbs(double order, double x) {
    double nu = reflected(order);
    double size = Math.abs(x);
    if (size == Double.POSITIVE_INFINITY) {
      return size;
    }
    return Math.hypot(nu, size) < DEBYE_FROM ? series(nu, size) : debye(nu, size) + size;
  }

  /** Returns the derivative of log |I_ν| in x, which is ν/x + I_{ν+1}/I_ν (DLMF 10.29.2). */
  static double logSlope(double order, double x) {
    double nu = reflected(order);
    double size = Math.abs(x);
    double ratio = x == 0 ? 0 : Math.exp(scaledLog(nu + 1, size) - scaledLog(nu, size));
    return (nu == 0 ? 0 : nu / x) + Math.copySign(ratio, x);
  }

  /** Returns the derivative of I_ν at 0, where that of the logarithm has a pole. */
  static double slopeAtZero(double order) {
    double nu = reflected(order);
    return nu == 0 || nu > 1 ? 0 : nu == 1 ? 0.5 : nu * Double.POSITIVE_INFINITY;
  }

  /** Returns the derivative of log I_ν(x) in ν, to about ten digits. */
  static double logSlopeInOrder(double nu, double x) {
    double step = ORDER_STEP * (nu + 1);
    double near = scaledLog(nu + step, x) - scaledLog(nu - step, x);
    double far = scaledLog(nu + 2 * step, x) - scaledLog(nu - 2 * step, x);
    return (8 * near - far) / (12 * step);
  }

  private static double reflected(double order) {
    return order == Math.rint(order) ? Math.abs(order) : order > -1 ? order : Double.NaN;
  }

  /** Returns log I_ν(x) − x, whose differences keep their digits at large x. */
  private static double scaledLog(double nu, double x) {
    return Math.hypot(nu, x) < DEBYE_FROM ? series(nu, x) - x : debye(nu, x);
  }

  /** The power series (DLMF 10.25.2), whose terms are all positive. */
  private static double series(double nu, double x) {
    double term = 1;
    double tail = 0;
    for (int k = 1; term > Math.ulp(tail); k++) {
      term *= x * x / (4 * k * (k + nu));
      tail += term;
    }
    double leading = nu == 0 ? 0 : nu * (Math.log(x) - Op.LN2) - SpecialFunctions.logGamma(nu + 1);
    return leading + Math.log1p(tail);
  }

  /** Debye's expansion (DLMF 10.41.3) less x, in powers of 1/√(ν² + x²) so that ν may be 0. */
  private static double debye(double nu, double x) {
    double radius = Math.hypot(nu, x);
    double square = (nu / radius) * (nu / radius);
    double sum = 0;
    for (int k = DEBYE_TERMS - 1; k >= 0; k--) {
      double polynomial = 0;
      for (int j = k; j >= 0; j--) {
        polynomial = polynomial * square + DEBYE[k][j];
      }
      sum = sum / radius + polynomial;
    }
    return nu * (nu / (radius + x) - SpecialFunctions.asinh(nu / x))
        - (Math.log(2 * Math.PI) + Math.log(radius)) / 2
        + Math.log(sum);
  }

  /** Entry [k][j] is the coefficient of p^(k + 2j) in U_k(p), by DLMF 10.41.9. */
  private static double[][] debyePolynomials() {
    double[][] coefficients = new double[DEBYE_TERMS][DEBYE_TERMS];
    coefficients[0][0] = 1;
    for (int k = 0; k + 1 < DEBYE_TERMS; k++) {
      for (int j = 0; j <= k; j++) {
        double power = k + 2.0 * j;
        coefficients[k + 1][j] += coefficients[k][j] * (power / 2 + 1 / (8 * (power + 1)));
        coefficients[k + 1][j + 1] -= coefficients[k][j] * (power / 2 + 5 / (8 * (power + 3)));
      }
    }
    return coefficients;
  }
}
