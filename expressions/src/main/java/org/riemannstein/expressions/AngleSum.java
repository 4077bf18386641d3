package org.riemannstein.expressions;

/** Separates cos and sin of (point term + row term), so that no trigonometry runs per row. */
final class AngleSum {
  private AngleSum() {}

  static Node apply(Graph graph, Op op, Node angle) {
    if (!angle.isMixed()) {
      return graph.apply(op, angle);
    }
    Node byPoint = graph.constant(0);
    Node byRow = graph.constant(0);
    for (LinearPart part : LinearPart.split(graph, angle)) {
      Node term = graph.multiply(part.coefficient(), part.weight());
      if (part.core().isMixed() || term.isMixed()) {
        return graph.apply(op, angle);
      }
      if (term.variesByRow) {
        byRow = graph.add(byRow, term);
      } else {
        byPoint = graph.add(byPoint, term);
      }
    }
    Node cos = graph.apply(Op.COS, byPoint);
    Node sin = graph.apply(Op.SIN, byPoint);
    return graph.add(
        graph.multiply(op == Op.COS ? cos : sin, graph.apply(Op.COS, byRow)),
        graph.multiply(op == Op.COS ? graph.negate(sin) : cos, graph.apply(Op.SIN, byRow)));
  }
}
