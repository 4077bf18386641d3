package org.riemannstein.expressions.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.formula.NumberFunction;

/**
 * One value in a {@link Graph}, or one for each row of some data. Equal subexpressions are the same
 * object.
 */
public final class Vertex {
  /**
   * What a vertex holds beside its operands: a constant, an index or a count; a call's function; a
   * column; or positions.
   */
  record Payload(
      double number, @Nullable NumberFunction function, double[] column, int[] positions) {
    static final Payload NONE = new Payload(0, null, new double[0], new int[0]);

    static Payload of(double number) {
      return new Payload(number, null, NONE.column, NONE.positions);
    }
  }

  /** Larger than the id of every operand. */
  final int id;

  final Op op;
  final List<Vertex> operands;
  final Payload payload;
  final double number;
  final boolean variesByPoint;
  final boolean variesByRow;
  final boolean hasGradient;

  /** The number of rows over which it varies, or which it reduces. */
  final int rows;

  Vertex(int id, Op op, List<Vertex> operands, Payload payload) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.payload = payload;
    number = payload.number;
    boolean byPoint = op == Op.INPUT;
    boolean byRow = op == Op.COLUMN || op == Op.GATHER;
    boolean sloped = byPoint;
    int count =
        op == Op.ROW_SUM || op == Op.ROW_SHIFT
            ? (int) number
            : Math.max(payload.column.length, payload.positions.length);
    for (Vertex operand : operands) {
      byPoint |= operand.variesByPoint;
      byRow |= operand.variesByRow;
      sloped |= operand.hasGradient;
      count = operand.variesByRow ? operand.rows : count;
    }
    variesByPoint = byPoint;
    variesByRow = byRow && !op.isReduction();
    hasGradient = sloped && !op.isFlat();
    rows = count;
  }

  /** Returns its operation. */
  public Op op() {
    return op;
  }

  /** Returns one of its operands. */
  public Vertex operand(int index) {
    return operands.get(index);
  }

  /** Returns a constant's value, or an input's index. */
  public double number() {
    return number;
  }

  /** Returns whether it depends on an input. */
  public boolean variesByPoint() {
    return variesByPoint;
  }

  /** Returns whether it has a value for each row. */
  public boolean variesByRow() {
    return variesByRow;
  }

  /** Returns whether a derivative in some input can reach it. */
  public boolean hasGradient() {
    return hasGradient;
  }

  /** Returns whether it is one known number. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Returns whether it is this constant. */
  public boolean is(double value) {
    return isConstant() && number == value;
  }

  /** Returns whether this must be computed afresh for every row at every point. */
  boolean isMixed() {
    return variesByPoint && variesByRow;
  }

  /** Returns whether a loop over rows computes it from operands that the same loop holds. */
  boolean isLoopStep() {
    return isMixed() && op != Op.GATHER;
  }

  /** Returns this and what it needs, operands first, looking only inside the vertices that pass. */
  public List<Vertex> inOrder(Predicate<Vertex> lookInside) {
    return inOrder(List.of(this), lookInside);
  }

  /**
   * Returns the same for several roots. It does not recurse, since a long flat sum is a deep graph.
   */
  public static List<Vertex> inOrder(List<Vertex> roots, Predicate<Vertex> lookInside) {
    Set<Vertex> found = new HashSet<>(roots);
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
