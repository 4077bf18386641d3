package org.riemannstein.expressions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.compute.BlockMath;

/** Reduces nodes over the rows, leaving as little as it can to be done per row. */
final class Sums {
  private final Graph graph;
  private final Rows rows;
  private final BlockMath math;
  private final Map<Vertex, Vertex> totals = new HashMap<>();
  private final Map<Vertex, Vertex> shifts = new HashMap<>();

  Sums(Graph graph, Rows rows, BlockMath math) {
    this.graph = graph;
    this.rows = rows;
    this.math = math;
  }

  /** Collapses the separable parts to sufficient statistics, and loops over the rest. */
  Vertex sum(Vertex body) {
    Vertex closed = graph.constant(0);
    if (rows.count() == 0) {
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
        closed = graph.add(closed, graph.multiply(part.coefficient(), total(perRow)));
      }
    }
    return graph.add(closed, total(looped));
  }

  /** Returns the largest value over the rows, kept finite and with no derivative. */
  Vertex shift(Vertex body) {
    return shifts.computeIfAbsent(body, this::newShift);
  }

  private Vertex newShift(Vertex body) {
    if (body.isMixed()) {
      return loop(Op.ROW_SHIFT, body);
    }
    if (!body.variesByRow) {
      return graph.apply(Op.SHIFT, body, body);
    }
    return graph.constant(Arrays.stream(rows.evaluate(body)).reduce(-Double.MAX_VALUE, Op::shift));
  }

  private Vertex total(Vertex perRow) {
    Vertex total = totals.get(perRow);
    if (total == null) {
      if (perRow.isMixed()) {
        total = loop(Op.ROW_SUM, perRow);
      } else if (perRow.variesByRow) {
        total = graph.constant(Arrays.stream(rows.evaluate(perRow)).sum());
      } else {
        total = graph.multiply(graph.constant(rows.count()), perRow);
      }
      totals.put(perRow, total);
    }
    return total;
  }

  private Vertex loop(Op op, Vertex body) {
    List<Vertex> order = Fusion.fuse(graph, body).inOrder(Vertex::isMixed);
    List<Vertex> inputs = order.stream().filter(node -> !node.variesByRow).toList();
    return graph.reduction(op, new RowLoop(order, rows, math), inputs);
  }
}
