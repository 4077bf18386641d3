package org.riemannstein.tables;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Unit;

/** Angles written with colons or marks and hemisphere letters, such as 59°54'36"N or 03:47:30. */
final class Sexagesimal {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d+)?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEWnsew])?\\s*([-+−–])?\\s*"
              + NUMBER
              + "(?:(\\s*[:°º˚hHʰdD]|\\s*deg|(?=\\s+\\d))\\s*"
              + "(?:"
              + NUMBER
              + "(?:(\\s*[:'′’mMᵐ]|(?=\\s+\\d))\\s*"
              + "(?:"
              + NUMBER
              + "\\s*(\"|″|”|''|′′|’’|ˢ)?)?)?)?)?\\s*([NSEWnsew])?");

  /** Without a mark, a letter and a short number may as well be a name, such as E1. */
  private static final Pattern UNLIKE_A_NAME =
      Pattern.compile(".*[:°º˚].*|.*\\d[hd]\\s*\\d+m.*|.*\\d[.,]\\d\\d.*");

  private static final int DEGREES_PER_HOUR = 15;

  private Sexagesimal() {}

  /** Returns whether a cell is such an angle, and could not be a column's name. */
  static boolean isSurelyAngle(String text) {
    return text.length() < 40
        && ANGLE.matcher(text).matches()
        && UNLIKE_A_NAME.matcher(text).matches();
  }

  /**
   * Returns the test that tells data from headings. Beside plain numbers, a cell such as 12:30 is
   * more often a time, and does not count.
   */
  static Predicate<String> valuesIn(List<List<String>> rows) {
    long numbered = rows.stream().filter(row -> row.stream().anyMatch(CellText::isNumber)).count();
    long onlyAngles =
        rows.stream()
            .filter(row -> row.stream().noneMatch(CellText::isNumber))
            .filter(row -> row.stream().anyMatch(Sexagesimal::isSurelyAngle))
            .count();
    return onlyAngles > numbered
        ? cell -> CellText.isNumber(cell) || isSurelyAngle(cell)
        : CellText::isNumber;
  }

  /** Returns the angle in the column's unit, or NaN if the cell is a plain number or no angle. */
  static double parse(String text, Column column) {
    if (text.length() >= 40 || CellText.isNumber(text)) {
      return Double.NaN;
    }
    // After an m, a small s marks the seconds and not the south.
    Matcher parts = ANGLE.matcher(text.replaceFirst("(?<=m)(\\s*[\\d.,]+)s", "$1"));
    if (!parts.matches()) {
      return Double.NaN;
    }
    double size = size(parts, text);
    String mark = parts.group(4) == null ? "°" : parts.group(4).strip();
    boolean hours =
        mark.matches("[hHʰ]") || (column.kind() == AngleKind.RIGHT_ASCENSION && mark.matches(":?"));
    if (hours && (size > 24 || column.kind() == AngleKind.LATITUDE)) {
      throw mistake(
          text,
          "is in hours, but cannot be a "
              + column.name()
              + " in hours; check 'columns', or mark degrees with d or °");
    }
    if (hours != (column.unit() == Unit.HOURS)) {
      size = hours ? size * DEGREES_PER_HOUR : size / DEGREES_PER_HOUR;
    }
    return isNegative(parts, text, column) ? -size : size;
  }

  private static double size(Matcher parts, String text) {
    double size = CellText.parse(parts.group(3));
    double divisor = 1;
    for (int group = 5; group <= 7 && parts.group(group) != null; group += 2) {
      double part = CellText.parse(parts.group(group));
      // Rounding may print 59.96 seconds as 60.0.
      if (part > 60 || !parts.group(group - 2).matches("\\d+")) {
        throw mistake(text, "has minutes or seconds past 60, or after a fraction; correct it");
      }
      divisor *= 60;
      size += part / divisor;
    }
    return size;
  }

  private static boolean isNegative(Matcher parts, String text, Column column) {
    boolean minus = parts.group(2) != null && !parts.group(2).equals("+");
    String letters =
        (Objects.toString(parts.group(1), "") + Objects.toString(parts.group(9), ""))
            .toUpperCase(Locale.ROOT);
    if (letters.isEmpty()) {
      return minus;
    }
    String allowed =
        switch (column.kind()) {
          case LATITUDE -> "[NS]";
          case LONGITUDE -> "[EW]";
          default -> "";
        };
    if (!letters.matches(allowed)) {
      throw mistake(
          text,
          "has a compass letter that does not suit the "
              + column.name()
              + "; check the order of 'columns' and 'as', or write plain signed degrees");
    }
    if (minus) {
      throw mistake(text, "has both a minus sign and a compass letter; keep one of them");
    }
    return letters.matches("[SW]");
  }

  private static InvalidInputException mistake(String text, String fault) {
    return new InvalidInputException(CellText.quote(text) + " " + fault);
  }
}
