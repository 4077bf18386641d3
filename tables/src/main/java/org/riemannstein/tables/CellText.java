package org.riemannstein.tables;

import com.fasterxml.jackson.core.io.NumberInput;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the text of one cell means. */
final class CellText {
  private static final Set<String> MISSING =
      Set.of(
          "", "-", "--", "–", "—", ".", "?", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null",
          "none", "missing");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|DIV/0!|VALUE!|NUM!|REF!|NULL!|NAME\\?|WERT!|ZAHL!)");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");
  private static final int EXACT_DIGITS = 15;
  private static final double[] EXACT_POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(i -> Double.parseDouble("1e" + i)).toArray();

  private CellText() {}

  /** Returns the number, with a point or a comma as its decimal mark, or NaN if it is none. */
  static double parse(String text, int from, int to) {
    int at = from < to && isSign(text.charAt(from)) ? from + 1 : from;
    int firstDigit = at;
    int mark = -1;
    long digits = 0;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        digits = 10 * digits + (c - '0');
      } else if (mark < 0 && isDecimalMark(text, at, to)) {
        mark = at;
      } else {
        break;
      }
    }
    int count = at - firstDigit - (mark < 0 ? 0 : 1);
    if (count == 0 || (at < to && !isExponent(text, at, to))) {
      return parseTypeset(text.substring(from, to));
    }
    if (at < to || count > EXACT_DIGITS) {
      // It rounds as the JDK does, in a fifth of the time.
      return NumberInput.parseDouble(
          text.substring(from, to).replace(',', '.').replace('D', 'e').replace('d', 'e'), true);
    }
    // Both operands are exact, so the quotient is rounded as parseDouble would round it.
    double size = digits / EXACT_POWERS[mark < 0 ? 0 : at - mark - 1];
    return text.charAt(from) == '-' ? -size : size;
  }

  static double parse(String text) {
    return parse(text, 0, text.length());
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT))
        || SPREADSHEET_ERROR.matcher(text).matches();
  }

  /** Returns whether it is neither a number nor a sign that one is missing. */
  static boolean isWord(String text) {
    return !isNumber(text)
        && !isMissing(text)
        && !INFINITE.matcher(text).matches()
        && !Sexagesimal.isSurelyAngle(text);
  }

  /** Returns whether a comment starts here, and not a cell such as #N/A. */
  static boolean startsComment(String line, int at) {
    return line.charAt(at) == '#'
        && !SPREADSHEET_ERROR.matcher(line).region(at, line.length()).lookingAt();
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && Character.isSpaceChar(c));
  }

  /** Returns the likely cause and the cure of a cell that is not a finite number. */
  static String diagnose(String text) {
    if (isNumber(text) || INFINITE.matcher(text).matches()) {
      return "is not finite, probably from an overflow; correct it, or write NA to skip the row";
    }
    if (text.matches("\\([\\d.,]+\\)|[\\d.,]+-")) {
      return "may be an accountant's negative number; write it with a minus sign in front";
    }
    if (text.matches("-?\\d{1,3}[., ']\\d{3}[\\d., ']*")) {
      return "seems to have thousands separators; save the numbers without them";
    }
    if (text.matches(".*\\d\\s*[°NSEW]") || Sexagesimal.isSurelyAngle(text)) {
      return "has colons, a degree sign or a compass letter; choose an 'as' that reads it as an"
          + " angle, or write plain signed degrees";
    }
    return "is not a number; correct it, write NA to skip the row, start the line with # if it is a"
        + " note, or choose other 'columns'";
  }

  /** Returns the text in quotes, short and printable enough for a message. */
  static String quote(String text) {
    return "'"
        + CharMatcher.javaIsoControl().replaceFrom(Ascii.truncate(text, 40, "..."), ' ')
        + "'";
  }

  private static double parseTypeset(String text) {
    char[] plain = text.toCharArray();
    boolean changed = false;
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] == '−' || plain[i] == '–') {
        plain[i] = '-';
        changed = true;
      } else if (plain[i] >= '！' && plain[i] <= '～') {
        plain[i] = (char) (plain[i] - '！' + '!');
        changed = true;
      }
    }
    return changed ? parse(new String(plain)) : Double.NaN;
  }

  private static boolean isDecimalMark(String text, int at, int to) {
    return text.charAt(at) == '.'
        || (text.charAt(at) == ',' && at + 1 < to && isDigit(text.charAt(at + 1)));
  }

  private static boolean isExponent(String text, int from, int to) {
    int first = from + 1 < to && isSign(text.charAt(from + 1)) ? from + 2 : from + 1;
    int at = first;
    while (at < to && isDigit(text.charAt(at))) {
      at++;
    }
    return "eEdD".indexOf(text.charAt(from)) >= 0 && at == to && at > first;
  }

  private static boolean isSign(char c) {
    return c == '-' || c == '+';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isMinusInfinity(String text) {
    return INFINITE.matcher(text).matches() && "-−".indexOf(text.charAt(0)) >= 0;
  }
}
