package org.riemannstein.expressions;

/** Separates cos and sin of (point term + row term), so that no trigonometry runs per row. */
final class AngleSum {
  private AngleSum() {}

  static Vertex apply(Graph graph, Op op, Vertex angle) {
    if (!angle.isMixed()) {
      return graph.apply(op, angle);
    }
    Vertex byPoint = graph.constant(0);
    Vertex byRow = graph.constant(0);
    for (LinearPart part : LinearPart.split(graph, angle)) {
      Vertex term = graph.multiply(part.coefficient(), part.weight());
      if (part.core().isMixed() || term.isMixed()) {
        return graph.apply(op, angle);
      }
      if (term.variesByRow) {
        byRow = graph.add(byRow, term);
      } else {
        byPoint = graph.add(byPoint, term);
      }
    }
    Vertex cos = graph.apply(Op.COS, byPoint);
    Vertex sin = graph.apply(Op.SIN, byPoint);
    return graph.add(
        graph.multiply(op == Op.COS ? cos : sin, graph.apply(Op.COS, byRow)),
        graph.multiply(op == Op.COS ? graph.negate(sin) : cos, graph.apply(Op.SIN, byRow)));
  }
}
