package org.riemannstein.tables;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of one row, as places in its text. Commons CSV would make a string of every unused
 * cell, and it cannot split at runs of spaces.
 */
final class Cells {
  /** The separator that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final Pattern INDICES = Pattern.compile("\\[\\d[\\d, ]{0,40}\\]");

  private final char separator;
  private final int maxColumns;
  private String line = "";
  private int[] bounds = new int[32];
  private int count;

  Cells(char separator, int maxColumns) {
    this.separator = separator;
    this.maxColumns = maxColumns;
  }

  /** Splits a row, stopping one cell past the limit. Returns false if a quote is left open. */
  boolean split(String row) {
    line = row;
    count = 0;
    int at = 0;
    while (at <= line.length() && count <= maxColumns) {
      at = skipPadding(at);
      if (separator == SPACES
          && (at == line.length() || (count > 0 && CellText.startsComment(line, at)))) {
        break;
      }
      if (at < line.length() && line.charAt(at) == '"') {
        int close = closingQuote(line, at + 1);
        if (close < 0) {
          return false;
        }
        at = addQuoted(at, close);
      } else {
        at = addPlain(at);
      }
    }
    return true;
  }

  /** Returns the place of the next quote that is not doubled, or -1. */
  static int closingQuote(String text, int from) {
    int at = text.indexOf('"', from);
    while (at >= 0 && text.startsWith("\"", at + 1)) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }

  int count() {
    return count;
  }

  /** Returns the count without the empty cells at the end. */
  int filledCount() {
    int filled = count;
    while (filled > 0 && from(filled - 1) == to(filled - 1)) {
      filled--;
    }
    return filled;
  }

  String text(int column) {
    return column < count ? line.substring(from(column), to(column)).replace("\"\"", "\"") : "";
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** Returns a cell's number, or NaN if it holds none. */
  double number(int column) {
    return CellText.parse(line, from(column), to(column));
  }

  /** Returns the decimal mark in a cell, or zero. */
  char decimalMark(int column) {
    for (int at = from(column); at < to(column); at++) {
      char c = line.charAt(at);
      if (c == '.' || c == ',') {
        return c;
      }
    }
    return 0;
  }

  /** Returns how many characters follow a cell's decimal mark. */
  int decimals(int column) {
    char mark = decimalMark(column);
    return mark == 0 ? 0 : to(column) - line.indexOf(mark, from(column)) - 1;
  }

  private int from(int column) {
    return bounds[2 * column];
  }

  private int to(int column) {
    return bounds[2 * column + 1];
  }

  private int addQuoted(int open, int close) {
    int next = skipPadding(close + 1);
    boolean spaced = next > close + 1;
    if (next == line.length() || (spaced && line.charAt(next) == '#')) {
      add(open + 1, close);
      return line.length() + 1;
    }
    if (separator == SPACES ? !spaced : line.charAt(next) != separator) {
      return addPlain(open);
    }
    add(open + 1, close);
    return separator == SPACES ? next : next + 1;
  }

  private int addPlain(int from) {
    int end = from;
    while (end < line.length() && !isSeparator(line.charAt(end))) {
      // Only after a number is # surely a comment, and not part of a label such as "core #2".
      if (line.charAt(end) == '#' && followsNumber(from, end)) {
        add(from, end);
        return line.length() + 1;
      }
      end = line.charAt(end) == '[' && end > from ? afterIndices(end) : end + 1;
    }
    add(from, end);
    return end + 1;
  }

  /** A name such as R[2,1] is one cell, even without quotes. */
  private int afterIndices(int bracket) {
    Matcher indices = INDICES.matcher(line).region(bracket, line.length());
    return indices.lookingAt() ? indices.end() : bracket + 1;
  }

  private boolean followsNumber(int from, int hash) {
    return hash > from
        && line.charAt(hash - 1) == ' '
        && line.lastIndexOf('#', hash - 1) < from
        && CellText.isNumber(line.substring(from, hash).strip());
  }

  private boolean isSeparator(char c) {
    return separator == SPACES ? CellText.isSpace(c) : c == separator;
  }

  private int skipPadding(int from) {
    int at = from;
    while (at < line.length()
        && CellText.isSpace(line.charAt(at))
        && (separator == SPACES || line.charAt(at) != separator)) {
      at++;
    }
    return at;
  }

  private void add(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && CellText.isSpace(line.charAt(start))) {
      start++;
    }
    while (start < end && CellText.isSpace(line.charAt(end - 1))) {
      end--;
    }
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = start;
    bounds[2 * count++ + 1] = end;
  }
}
