package org.riemannstein.kernels;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** A polynomial in t with exact coefficients, so that terms which should cancel do. */
record Polynomial(BigFraction[] coefficients) {
  static final Polynomial ONE = of(1, k -> BigFraction.ONE);

  static Polynomial of(int terms, IntFunction<BigFraction> coefficient) {
    return new Polynomial(
        IntStream.range(0, terms).mapToObj(coefficient).toArray(BigFraction[]::new));
  }

  int terms() {
    return coefficients.length;
  }

  BigFraction at(int power) {
    return power >= 0 && power < terms() ? coefficients[power] : BigFraction.ZERO;
  }

  /**
   * Returns t P′ − 2k P: if P is t²ᵏ times the k-th derivative in t²/2, this is the same for k + 1.
   */
  Polynomial nextDerivative(int k) {
    return of(terms(), power -> at(power).multiply(power - 2 * k));
  }

  /** Returns this − factor · t · other. */
  Polynomial minusShifted(int factor, Polynomial other) {
    return of(
        Math.max(terms(), other.terms() + 1),
        power -> at(power).subtract(other.at(power - 1).multiply(factor)));
  }

  /** Returns factor · P / t^drop in doubles, where the dropped coefficients are zero. */
  double[] rounded(int drop, double factor) {
    double[] rounded = new double[Math.max(0, terms() - drop)];
    for (int k = 0; k < rounded.length; k++) {
      BigDecimal above = new BigDecimal(at(drop + k).getNumerator());
      BigDecimal below = new BigDecimal(at(drop + k).getDenominator());
      rounded[k] = factor * above.divide(below, MathContext.DECIMAL128).doubleValue();
    }
    return rounded;
  }
}
