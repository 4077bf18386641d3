package org.riemannstein.expressions.syntax;

import com.google.common.base.Ascii;
import org.riemannstein.api.InvalidInputException;

/**
 * A word of a formula.
 *
 * @param kind what sort of word it is
 * @param text the word, without any quotes
 * @param line its line, counted from 1; 0 in a text that is one formula
 * @param column the place of its first character, counted from 1
 */
public record Token(Kind kind, String text, int line, int column) {
  /** The sorts of word. */
  public enum Kind {
    NUMBER,
    NAME,
    QUOTED_NAME,
    LABEL,
    SYMBOL,
    LINE_END,
    END
  }

  /** Returns whether it is this symbol. */
  public boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  /** Returns whether it is a name, in backquotes or not. */
  public boolean isName() {
    return kind == Kind.NAME || kind == Kind.QUOTED_NAME;
  }

  /** Returns another name at the same place. */
  public Token renamed(Kind otherKind, String name) {
    return new Token(otherKind, name, line, column);
  }

  /** Returns its place in words. */
  public String place() {
    return line == 0 ? "character " + column : "line " + line + ", column " + column;
  }

  /** Returns a message that gives this word's place, the word, and then the complaint. */
  public String blame(String complaint) {
    String word =
        kind == Kind.END
            ? "the end"
            : kind == Kind.LINE_END
                ? "the line's end"
                : "'" + Ascii.truncate(text, 60, "...") + "'";
    return "at " + place() + ", " + word + " " + complaint;
  }

  /** Returns an exception to throw, with that message. */
  public InvalidInputException refusal(String complaint) {
    return new InvalidInputException(blame(complaint));
  }
}
