package org.riemannstein.expressions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.formula.NumberFunction;

/** One value in a {@link Graph}. Equal subexpressions are the same object. */
final class Vertex {
  /** Larger than the id of every operand. */
  final int id;

  final Op op;
  final List<Vertex> operands;

  /** A constant's value, or the index of a coordinate or column. */
  final double number;

  /** For a reduction over rows, the loop whose inputs are the operands. */
  final @Nullable RowLoop loop;

  /** For a call, the function of the operands. */
  final @Nullable NumberFunction function;

  final boolean variesByPoint;
  final boolean variesByRow;
  final boolean hasGradient;

  Vertex(
      int id,
      Op op,
      List<Vertex> operands,
      double number,
      @Nullable RowLoop loop,
      @Nullable NumberFunction function) {
    this.function = function;
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.number = number;
    this.loop = loop;
    boolean byPoint = op == Op.COORDINATE;
    boolean byRow = op == Op.COLUMN;
    boolean sloped = byPoint;
    for (Vertex operand : operands) {
      byPoint |= operand.variesByPoint;
      byRow |= operand.variesByRow;
      sloped |= operand.hasGradient;
    }
    variesByPoint = byPoint;
    variesByRow = byRow;
    hasGradient = sloped && !op.isFlat();
  }

  Vertex operand(int index) {
    return operands.get(index);
  }

  boolean isConstant() {
    return op == Op.CONSTANT;
  }

  boolean is(double value) {
    return isConstant() && number == value;
  }

  /** Returns whether this must be computed afresh for every row at every point. */
  boolean isMixed() {
    return variesByPoint && variesByRow;
  }

  /**
   * Returns this and what it needs, operands first, looking only inside the nodes that pass. It
   * does not recurse, since a long flat sum is a deep graph.
   */
  List<Vertex> inOrder(Predicate<Vertex> lookInside) {
    Set<Vertex> found = new HashSet<>(List.of(this));
    Deque<Vertex> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      Vertex node = pending.pop();
      if (lookInside.test(node)) {
        for (Vertex operand : node.operands) {
          if (found.add(operand)) {
            pending.push(operand);
          }
        }
      }
    }
    List<Vertex> order = new ArrayList<>(found);
    order.sort((first, second) -> Integer.compare(first.id, second.id));
    return order;
  }
}
