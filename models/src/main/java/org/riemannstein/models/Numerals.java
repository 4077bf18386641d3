package org.riemannstein.models;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads numbers as Python, R, Julia, C, Fortran, Java and MATLAB print them. */
final class Numerals {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([edf][-+]?\\d++)?");
  private static final Pattern INFINITE = Pattern.compile("[-+]?(inf(inity|16|32)?|1\\.#inf0*)");
  private static final Pattern UNDEFINED =
      Pattern.compile("[-+]?(nan(16|32|q|s|\\(\\w*\\))?|na|missing|1\\.#(ind|qnan|snan)0*)");

  private Numerals() {}

  static OptionalDouble parse(String word) {
    String text = word.toLowerCase(Locale.ROOT);
    if (DECIMAL.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text.replace('d', 'e').replace('f', 'e')));
    }
    if (INFINITE.matcher(text).matches()) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return UNDEFINED.matcher(text).matches()
        ? OptionalDouble.of(Double.NaN)
        : OptionalDouble.empty();
  }
}
