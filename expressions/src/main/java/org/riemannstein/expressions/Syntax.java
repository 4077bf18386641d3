package org.riemannstein.expressions;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** A checked syntax tree. Runs such as a + b − c stay flat, so that its depth is bounded. */
sealed interface Syntax {
  /** A number. */
  record Constant(double value) implements Syntax {}

  /** One of the point's coordinates. */
  record Coordinate(int index) implements Syntax {}

  /** One of the used columns. */
  record Column(int index) implements Syntax {}

  /** One entry of the whole row y. */
  record RowEntry(int index) implements Syntax {}

  /** dot(y, y), whose length is known only when the rest has been read. */
  record RowSquare() implements Syntax {}

  /** A function that the compiler knows only by its value and slopes. */
  record Application(NumberFunction function, List<Syntax> arguments) implements Syntax {}

  /** An operation on its arguments. */
  record Call(Op op, List<Syntax> arguments) implements Syntax {}

  /** Operands joined from the left: operator k comes before operand k + 1. */
  record Chain(List<Op> operators, List<Syntax> operands) implements Syntax {}

  /** A sum over the rows of the data. */
  record Sum(Syntax body) implements Syntax {}

  static Syntax binary(Op op, Syntax left, Syntax right) {
    return new Chain(List.of(op), List.of(left, right));
  }
}
