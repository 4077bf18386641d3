package org.riemannstein.api.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Prints an estimate with only the digits that its margin supports. */
public final class Digits {
  private static final MathContext MARGIN = new MathContext(2, RoundingMode.UP);
  private static final int WITHOUT_MARGIN = 6;
  private static final int ALL = 16;

  private Digits() {}

  /**
   * Returns the value, rounded at the first digit of the margin; to six digits if there is no
   * margin.
   */
  public static String value(double value, double margin) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    if (!(margin > 0) || Double.isInfinite(margin)) {
      return text(
          exact.round(new MathContext(margin == 0 ? ALL : WITHOUT_MARGIN)).stripTrailingZeros());
    }
    BigDecimal rounded = BigDecimal.valueOf(margin).round(MARGIN);
    return text(
        exact
            .setScale(rounded.scale() - rounded.precision() + 1, RoundingMode.HALF_EVEN)
            .round(new MathContext(ALL)));
  }

  /**
   * Returns the plain average, to the first digit that differs from the estimate; or nothing if
   * there is none.
   */
  public static String average(Estimate estimate) {
    return estimate.average().stream()
        .mapToObj(
            average -> value(average, Math.abs(average - estimate.value()) + estimate.margin()))
        .findAny()
        .orElse("");
  }

  /** Returns the margin rounded up to two digits, or "unknown". */
  public static String margin(double margin) {
    if (!Double.isFinite(margin)) {
      return "unknown";
    }
    return margin == 0
        ? "0"
        : String.format(Locale.ROOT, "%.1e", BigDecimal.valueOf(margin).round(MARGIN));
  }

  private static String text(BigDecimal number) {
    int exponent = number.precision() - number.scale();
    return (number.signum() == 0 ? Math.abs(number.scale()) < ALL : exponent > -6 && exponent < ALL)
        ? number.toPlainString()
        : number.toString().replace('E', 'e');
  }
}
