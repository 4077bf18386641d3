package org.riemannstein.expressions.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A formula as it was written. Runs such as a + b − c stay flat, so that its depth is bounded. */
public sealed interface Syntax {
  /** Returns the word to blame for it. */
  Token token();

  /** Returns the formulas within it. */
  default List<Syntax> parts() {
    return List.of();
  }

  /** A number, a name, or a label in quotes. */
  record Word(Token token) implements Syntax {}

  /** A function or a law with its arguments. */
  record Call(Token token, List<Syntax> parts) implements Syntax {}

  /** Values in square brackets. */
  record Listed(Token token, List<Syntax> parts) implements Syntax {}

  /** A value with indices. Its token is the opening bracket. */
  record Indexed(Token token, Syntax base, List<Syntax> indices) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return Stream.concat(Stream.of(base), indices.stream()).toList();
    }
  }

  /** The indices from one to another, both included. A missing end is the first or the last. */
  record Slice(Token token, Optional<Syntax> from, Optional<Syntax> to) implements Syntax {}

  /** A value's coordinate, such as .x1. */
  record Member(Token token, Syntax base) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(base);
    }
  }

  /** A value with a minus sign. */
  record Negated(Token token, Syntax operand) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(operand);
    }
  }

  /** Operands joined from the left: operator k comes before operand k + 1. */
  record Chain(List<Token> operators, List<Syntax> parts) implements Syntax {
    @Override
    public Token token() {
      return operators.get(0);
    }
  }

  /** One line of a model, whose sign is ~, = or +=. */
  record Statement(Syntax left, Token sign, Syntax right) {}
}
