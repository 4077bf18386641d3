package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.Token.Kind;

/** Cuts text into tokens, and hands them out in order. */
final class Lexer {
  static final int MAX_LENGTH = 100_000;
  private static final char UNICODE_MINUS = '−';
  private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int cursor;

  Lexer(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "at character "
              + (MAX_LENGTH + 1)
              + ", the expression passes the limit of "
              + MAX_LENGTH
              + " characters; put its numbers in a table and use sum(...)");
    }
    text = source;
    int index = 0;
    while (index < text.length()) {
      char first = text.charAt(index);
      index =
          Character.isWhitespace(first) || Character.isSpaceChar(first) ? index + 1 : read(index);
    }
    tokens.add(new Token(Kind.END, "", text.length() + 1));
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(cursor + ahead, tokens.size() - 1));
  }

  Token next() {
    Token token = peek();
    cursor++;
    return token;
  }

  /** Takes the next token if it is this symbol. */
  boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    if (found) {
      cursor++;
    }
    return found;
  }

  private int read(int start) {
    char first = at(start);
    if (isDigit(start) || (first == '.' && isDigit(start + 1))) {
      return add(Kind.NUMBER, start, endOfNumber(start));
    }
    if (Character.isLetter(first) || first == '_') {
      return add(Kind.NAME, start, endOfName(start));
    }
    if (first == '`') {
      int close = text.indexOf('`', start + 1);
      if (close < 0) {
        throw refusal(start, "is never closed; end the name with another backquote");
      }
      tokens.add(new Token(Kind.QUOTED_NAME, text.substring(start + 1, close), start + 1));
      return close + 1;
    }
    if (PAIRS.contains("" + first + at(start + 1))) {
      return add(Kind.SYMBOL, start, start + 2);
    }
    if ("+-*/^<>()[],".indexOf(first) >= 0) {
      return add(Kind.SYMBOL, start, start + 1);
    }
    throw refusal(start, "is not part of the language; " + cureFor(first));
  }

  private static String cureFor(char stray) {
    return switch (stray) {
      case '=' -> "compare with ==";
      case '&' -> "multiply the conditions, as in (a < b) * (c < d)";
      case '|' -> "use abs(a) for a size, or max(a < b, c < d) for either condition";
      case '?', ':' -> "use if(condition, a, b)";
      case '!' -> "use != to compare, or gamma(n + 1) for a factorial";
      case '"', '\'' -> "put an unusual name in backquotes";
      default -> "the operators are + - * / ^ < <= > >= == !=";
    };
  }

  private int endOfName(int start) {
    int end = start;
    while (Character.isLetterOrDigit(at(end)) || at(end) == '_' || at(end) == '.') {
      end++;
    }
    return end;
  }

  private int endOfNumber(int start) {
    int end = endOfDigits(start);
    if (at(end) == '.') {
      end = endOfDigits(end + 1);
    }
    if (at(end) == 'e' || at(end) == 'E') {
      int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
      return isDigit(digits) ? endOfDigits(digits) : end;
    }
    return end;
  }

  private int endOfDigits(int start) {
    int end = start;
    while (isDigit(end)) {
      end++;
    }
    return end;
  }

  private boolean isDigit(int index) {
    return at(index) >= '0' && at(index) <= '9';
  }

  private char at(int index) {
    char found = index < text.length() ? text.charAt(index) : ' ';
    return found == UNICODE_MINUS ? '-' : found;
  }

  private int add(Kind kind, int start, int end) {
    tokens.add(new Token(kind, text.substring(start, end).replace(UNICODE_MINUS, '-'), start + 1));
    return end;
  }

  private InvalidInputException refusal(int index, String complaint) {
    Token stray = new Token(Kind.SYMBOL, Character.toString(text.codePointAt(index)), index + 1);
    return new InvalidInputException(stray.blame(complaint));
  }
}
