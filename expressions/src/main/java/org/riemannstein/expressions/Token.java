package org.riemannstein.expressions;

/** A word of an expression, and the place of its first character, counted from 1. */
record Token(Kind kind, String text, int position) {
  enum Kind {
    NUMBER,
    NAME,
    QUOTED_NAME,
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean isName() {
    return kind == Kind.NAME || kind == Kind.QUOTED_NAME;
  }

  /** Returns a message that gives this word's place, the word, and then the complaint. */
  String blame(String complaint) {
    String word = kind == Kind.END ? "the end" : "'" + text + "'";
    return "at character " + position + ", " + word + " " + complaint;
  }
}
