package org.riemannstein.expressions.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The product coefficient · weight · core. The coefficient does not vary by row, nor the weight by
 * point, and the core is 1 or something that cannot be separated.
 */
record LinearPart(Vertex coefficient, Vertex weight, Vertex core) {
  /**
   * Returns parts that add up to a node. A product of two mixed nodes stays whole, because an
   * expanded square loses digits.
   */
  static List<LinearPart> split(Graph graph, Vertex whole) {
    Vertex one = graph.constant(1);
    List<LinearPart> parts = new ArrayList<>();
    Deque<LinearPart> pending = new ArrayDeque<>(List.of(new LinearPart(one, one, whole)));
    while (!pending.isEmpty()) {
      LinearPart part = pending.pop();
      Vertex core = part.core;
      if (!core.isMixed()) {
        parts.add(part.absorb(graph, Op.MULTIPLY, core, one));
      } else if (core.op == Op.ADD) {
        pending.push(new LinearPart(part.coefficient, part.weight, core.operand(1)));
        pending.push(new LinearPart(part.coefficient, part.weight, core.operand(0)));
      } else if ((core.op == Op.MULTIPLY || core.op == Op.DIVIDE) && !core.operand(1).isMixed()) {
        pending.push(part.absorb(graph, core.op, core.operand(1), core.operand(0)));
      } else if (core.op == Op.MULTIPLY && !core.operand(0).isMixed()) {
        pending.push(part.absorb(graph, core.op, core.operand(0), core.operand(1)));
      } else {
        parts.add(part);
      }
    }
    return parts;
  }

  private LinearPart absorb(Graph graph, Op op, Vertex factor, Vertex rest) {
    return factor.variesByRow
        ? new LinearPart(coefficient, graph.apply(op, weight, factor), rest)
        : new LinearPart(graph.apply(op, coefficient, factor), weight, rest);
  }
}
