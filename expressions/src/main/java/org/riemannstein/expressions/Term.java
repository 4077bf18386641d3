package org.riemannstein.expressions;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** A checked syntax tree. Runs such as a + b − c stay flat, so that its depth is bounded. */
sealed interface Term {
  /** A number. */
  record Constant(double value) implements Term {}

  /** One of the point's coordinates. */
  record Coordinate(int index) implements Term {}

  /** One of the used columns. */
  record Column(int index) implements Term {}

  /** One entry of the whole row y. */
  record RowEntry(int index) implements Term {}

  /** dot(y, y), whose length is known only when the rest has been read. */
  record RowSquare() implements Term {}

  /** A function that the compiler knows only by its value and slopes. */
  record Application(NumberFunction function, List<Term> arguments) implements Term {}

  /** An operation on its arguments. */
  record Call(Op op, List<Term> arguments) implements Term {}

  /** Operands joined from the left: operator k comes before operand k + 1. */
  record Chain(List<Op> operators, List<Term> operands) implements Term {}

  /** A sum over the rows of the data. */
  record Sum(Term body) implements Term {}

  static Term binary(Op op, Term left, Term right) {
    return new Chain(List.of(op), List.of(left, right));
  }
}
