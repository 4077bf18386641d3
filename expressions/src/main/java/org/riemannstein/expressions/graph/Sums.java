package org.riemannstein.expressions.graph;

import java.util.Arrays;
import java.util.List;

/** Reduces vertices over the rows, leaving as little as it can to be done per row. */
final class Sums {
  private final Graph graph;

  Sums(Graph graph) {
    this.graph = graph;
  }

  /** Collapses the separable parts to sufficient statistics, and loops over the rest. */
  Vertex sum(Vertex body, int rows) {
    Vertex closed = graph.constant(0);
    if (rows == 0) {
      return closed;
    }
    Vertex looped = graph.constant(0);
    List<LinearPart> parts = LinearPart.split(graph, body);
    int inseparable = 0;
    for (LinearPart part : parts) {
      inseparable += part.core().isMixed() ? 1 : 0;
    }
    for (LinearPart part : parts) {
      Vertex perRow = graph.multiply(part.weight(), part.core());
      // Several inseparable parts share one loop, and with it their subexpressions.
      if (perRow.isMixed() && inseparable > 1) {
        looped = graph.add(looped, graph.multiply(part.coefficient(), perRow));
      } else {
        closed = graph.add(closed, graph.multiply(part.coefficient(), total(perRow, rows)));
      }
    }
    return graph.add(closed, total(looped, rows));
  }

  /** Returns the largest value over the rows, kept finite and with no derivative. */
  Vertex shift(Vertex body, int rows) {
    if (body.isMixed()) {
      return graph.reduction(Op.ROW_SHIFT, body, rows);
    }
    return body.variesByRow
        ? graph.constant(
            Arrays.stream(BlockOps.evaluate(body)).reduce(-Double.MAX_VALUE, Op::shift))
        : graph.apply(Op.SHIFT, body, body);
  }

  Vertex total(Vertex perRow, int rows) {
    if (perRow.isMixed()) {
      return graph.sum(perRow, rows);
    }
    return perRow.variesByRow
        ? graph.constant(Arrays.stream(BlockOps.evaluate(perRow)).sum())
        : perRow.is(0) ? perRow : graph.multiply(graph.constant(rows), perRow);
  }
}
