package org.riemannstein.expressions.graph;

import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Expands cos and sin of a sum, so that no trigonometry runs per row, nor on an angle whose cosine
 * and sine are known.
 */
final class AngleSum {
  /** Longer sums of known angles are left as they are. */
  private static final int DEEPEST = 3;

  private record Turn(Vertex cos, Vertex sin) {
    static Turn of(Graph graph, Vertex angle) {
      return new Turn(graph.apply(Op.COS, angle), graph.apply(Op.SIN, angle));
    }

    Turn plus(Graph graph, Turn other) {
      return new Turn(
          graph.subtract(graph.multiply(cos, other.cos), graph.multiply(sin, other.sin)),
          graph.add(graph.multiply(sin, other.cos), graph.multiply(cos, other.sin)));
    }
  }

  private AngleSum() {}

  static Vertex apply(Graph graph, Op op, Vertex angle) {
    Optional<Turn> turn =
        Optional.of(angle)
            .filter(own -> own.variesByPoint)
            .flatMap(own -> known(graph, own, DEEPEST))
            .or(() -> separated(graph, angle));
    return turn.map(op == Op.COS ? Turn::cos : Turn::sin).orElseGet(() -> graph.apply(op, angle));
  }

  private static Optional<Turn> known(Graph graph, Vertex angle, int depth) {
    if (!angle.variesByPoint || angle.op == Op.ANGLE) {
      return Optional.of(
          angle.op == Op.ANGLE
              ? new Turn(angle.operand(0), angle.operand(1))
              : Turn.of(graph, angle));
    }
    if (angle.op == Op.GATHER
        && angle.operands.stream().allMatch(source -> source.op == Op.ANGLE)) {
      IntFunction<Vertex> part =
          k ->
              graph.gather(
                  angle.operands.stream().map(source -> source.operand(k)).toList(),
                  angle.payload.positions());
      return Optional.of(new Turn(part.apply(0), part.apply(1)));
    }
    if (angle.op == Op.MULTIPLY && angle.operand(0).is(-1)) {
      return known(graph, angle.operand(1), depth)
          .map(turn -> new Turn(turn.cos, graph.negate(turn.sin)));
    }
    return angle.op != Op.ADD || depth == 0
        ? Optional.empty()
        : known(graph, angle.operand(0), depth - 1)
            .flatMap(
                first ->
                    known(graph, angle.operand(1), depth - 1)
                        .map(second -> first.plus(graph, second)));
  }

  private static Optional<Turn> separated(Graph graph, Vertex angle) {
    if (!angle.isMixed()) {
      return Optional.empty();
    }
    Vertex byPoint = graph.constant(0);
    Vertex byRow = graph.constant(0);
    for (LinearPart part : LinearPart.split(graph, angle)) {
      Vertex term = graph.multiply(part.coefficient(), part.weight());
      if (part.core().isMixed() || term.isMixed()) {
        return Optional.empty();
      }
      if (term.variesByRow) {
        byRow = graph.add(byRow, term);
      } else {
        byPoint = graph.add(byPoint, term);
      }
    }
    return Optional.of(Turn.of(graph, byPoint).plus(graph, Turn.of(graph, byRow)));
  }
}
