package org.riemannstein.expressions.graph;

import java.util.List;

/**
 * Rewrites the linear steps of a loop as the fused ones of BlockMath. It never distributes a factor
 * over a difference, which would lose digits.
 */
final class Fusion {
  private Fusion() {}

  static List<Vertex> fuse(Graph graph, List<Vertex> bodies) {
    return Substitution.rebuild(
        bodies,
        Vertex::isLoopStep,
        (node, operands) ->
            node.op == Op.CALL
                ? graph.like(node, operands)
                : step(graph, node.op, operands.toArray(Vertex[]::new)));
  }

  private static Vertex step(Graph graph, Op op, Vertex[] operands) {
    Vertex a = operands[0];
    Vertex b = operands[operands.length - 1];
    if (op == Op.ADD) {
      return add(graph, a, b);
    }
    if (op == Op.MULTIPLY && !(a.variesByRow && b.variesByRow)) {
      return a.variesByRow ? scale(graph, a, b) : scale(graph, b, a);
    }
    if (op == Op.DIVIDE && !b.variesByRow) {
      return scale(graph, a, graph.divide(graph.constant(1), b));
    }
    return graph.apply(op, operands);
  }

  private static Vertex add(Graph graph, Vertex a, Vertex b) {
    if (!a.variesByRow || (b.variesByRow && isMultiple(a) && !isMultiple(b))) {
      return add(graph, b, a);
    }
    return b.variesByRow
        ? graph.apply(Op.ADD_MULTIPLE, a, factorOf(graph, b), baseOf(b))
        : graph.apply(Op.AFFINE, baseOf(a), factorOf(graph, a), b);
  }

  private static Vertex scale(Graph graph, Vertex perRow, Vertex factor) {
    Vertex both = graph.multiply(factorOf(graph, perRow), factor);
    return graph.apply(Op.AFFINE, baseOf(perRow), both, graph.constant(0));
  }

  private static boolean isMultiple(Vertex node) {
    return node.op == Op.AFFINE && node.operand(2).is(0);
  }

  private static Vertex baseOf(Vertex node) {
    return isMultiple(node) ? node.operand(0) : node;
  }

  private static Vertex factorOf(Graph graph, Vertex node) {
    return isMultiple(node) ? node.operand(1) : graph.constant(1);
  }
}
