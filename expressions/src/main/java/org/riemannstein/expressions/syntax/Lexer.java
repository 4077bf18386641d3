package org.riemannstein.expressions.syntax;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.syntax.Token.Kind;

/** Cuts text into tokens, and hands them out in order. */
final class Lexer {
  static final int MAX_LENGTH = 100_000;
  private static final char UNICODE_MINUS = '−';
  private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=", "+=");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int cursor;
  private int line;
  private int lineStart;
  private int openBrackets;

  /**
   * In a text that {@code hasLines}, a line ends a statement unless a bracket or an operator leaves
   * it open, and # starts a comment.
   */
  Lexer(String source, boolean hasLines) {
    if (source.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "at character "
              + (MAX_LENGTH + 1)
              + ", the expression passes the limit of "
              + MAX_LENGTH
              + " characters; put its numbers in a table and use sum(...)");
    }
    text = source;
    line = hasLines ? 1 : 0;
    int index = 0;
    while (index < text.length()) {
      char first = text.charAt(index);
      if (hasLines && first == '#') {
        index = text.indexOf('\n', index) < 0 ? text.length() : text.indexOf('\n', index);
      } else if (hasLines && (first == '\n' || first == ';')) {
        endLine(index++);
      } else {
        index =
            Character.isWhitespace(first) || Character.isSpaceChar(first) ? index + 1 : read(index);
      }
    }
    tokens.add(token(Kind.END, "", text.length()));
  }

  private void endLine(int index) {
    Token last = tokens.isEmpty() ? token(Kind.LINE_END, "", index) : tokens.get(tokens.size() - 1);
    if (openBrackets <= 0
        && last.kind() != Kind.LINE_END
        && (last.kind() != Kind.SYMBOL || last.is(")") || last.is("]"))) {
      tokens.add(token(Kind.LINE_END, "", index));
    }
    if (text.charAt(index) == '\n') {
      line++;
      lineStart = index + 1;
    }
  }

  private Token token(Kind kind, String word, int start) {
    return new Token(kind, word, line, start - lineStart + 1);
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
    if ("`\"'".indexOf(first) >= 0) {
      return quoted(start);
    }
    if (PAIRS.contains("" + first + at(start + 1))) {
      return add(Kind.SYMBOL, start, start + 2);
    }
    if ("+-*/^<>()[],@:.".indexOf(first) >= 0 || (line > 0 && "~=".indexOf(first) >= 0)) {
      openBrackets += "([".indexOf(first) >= 0 ? 1 : ")]".indexOf(first) >= 0 ? -1 : 0;
      return add(Kind.SYMBOL, start, start + 1);
    }
    throw refusal(start, "is not part of the language; " + cureFor(first));
  }

  /** A quote within is written twice. */
  private int quoted(int start) {
    String quote = text.substring(start, start + 1);
    int close = text.indexOf(quote, start + 1);
    while (close >= 0 && text.startsWith(quote, close + 1)) {
      close = text.indexOf(quote, close + 2);
    }
    boolean isName = quote.equals("`");
    if (close < 0 || (line > 0 && text.lastIndexOf('\n', close) > start)) {
      throw refusal(
          start,
          "is never closed; end the "
              + (isName ? "name with another backquote" : "label with another quote"));
    }
    tokens.add(
        token(
            isName ? Kind.QUOTED_NAME : Kind.LABEL,
            text.substring(start + 1, close).replace(quote + quote, quote),
            start));
    return close + 1;
  }

  private static String cureFor(char stray) {
    return switch (stray) {
      case '=' -> "compare with ==";
      case '&' -> "multiply the conditions, as in (a < b) * (c < d)";
      case '|' -> "use abs(a) for a size, or max(a < b, c < d) for either condition";
      case '?' -> "use if(condition, a, b)";
      case '!' -> "use != to compare, or gamma(n + 1) for a factorial";
      case '{', '}' -> "write one statement on each line, with no blocks or loops";
      default -> "the operators are + - * / ^ @ < <= > >= == !=";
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
    tokens.add(token(kind, text.substring(start, end).replace(UNICODE_MINUS, '-'), start));
    return end;
  }

  private InvalidInputException refusal(int index, String complaint) {
    return token(Kind.SYMBOL, Character.toString(text.codePointAt(index)), index)
        .refusal(complaint);
  }
}
