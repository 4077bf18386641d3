package org.riemannstein.expressions.graph;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Turns formulas as they are written into ones that are safe and quick to evaluate. What stands
 * under a logarithm is kept {@link Scaled}.
 */
public final class Lowering {
  private static final Set<Op> LOGS = Set.of(Op.LOG, Op.LOG2, Op.LOG10, Op.LOG1P);

  private final Graph graph;
  private final Sums sums;
  private final ScaledArithmetic arithmetic;
  private final Map<Vertex, Vertex> plain = new HashMap<>();
  private final Map<Vertex, Scaled> scaled = new HashMap<>();

  private Lowering(Graph graph) {
    this.graph = graph;
    sums = new Sums(graph);
    arithmetic = new ScaledArithmetic(graph, sums);
  }

  /** Returns the roots, made anew in a {@linkplain Graph#folding folding} graph. */
  public static List<Vertex> into(Graph graph, List<Vertex> roots) {
    return new Lowering(graph).lower(roots);
  }

  /** It first marks the forms that each vertex is needed in, so that nothing recurses. */
  private List<Vertex> lower(List<Vertex> roots) {
    List<Vertex> order = Vertex.inOrder(roots, vertex -> true);
    Set<Vertex> needsPlain = new HashSet<>(roots);
    Set<Vertex> needsScaled = new HashSet<>();
    for (Vertex vertex : Lists.reverse(order)) {
      if (needsScaled.contains(vertex) && !isScalable(vertex)) {
        needsPlain.add(vertex);
      } else if (needsScaled.contains(vertex)) {
        complemented(vertex).ifPresent(call -> needsPlain.addAll(call.operands));
        for (int k = 0; k < vertex.operands.size(); k++) {
          (passesScale(vertex.op, k) ? needsScaled : needsPlain).add(vertex.operand(k));
        }
      }
      if (needsPlain.contains(vertex)) {
        (LOGS.contains(vertex.op) ? needsScaled : needsPlain).addAll(vertex.operands);
      }
    }
    for (Vertex vertex : order) {
      if (needsPlain.contains(vertex)) {
        plain.put(vertex, makePlain(vertex));
      }
      if (needsScaled.contains(vertex)) {
        scaled.put(
            vertex, isScalable(vertex) ? makeScaled(vertex) : arithmetic.plain(plain(vertex)));
      }
    }
    return roots.stream().map(this::plain).toList();
  }

  private static boolean mayBeInfiniteData(Vertex vertex) {
    return vertex.op == Op.GATHER
        || (!vertex.variesByPoint() && !(vertex.isConstant() && Double.isFinite(vertex.number)));
  }

  private static boolean isScalable(Vertex vertex) {
    return ScaledArithmetic.GROWING.contains(vertex.op)
        || passesScale(vertex.op, 1)
        || vertex.payload.function() instanceof LikelihoodFunction;
  }

  private static boolean passesScale(Op op, int operand) {
    return switch (op) {
      case ADD, MULTIPLY, DIVIDE, SQRT, ROW_SUM -> true;
      case POW -> operand == 0;
      case IF -> operand > 0;
      default -> false;
    };
  }

  private Vertex plain(Vertex vertex) {
    return requireNonNull(plain.get(vertex));
  }

  private Scaled scaled(Vertex vertex, int operand) {
    return requireNonNull(scaled.get(vertex.operand(operand)));
  }

  private Vertex makePlain(Vertex vertex) {
    // A constant logistic would be folded before its log could cancel it.
    if ((vertex.op == Op.LOG || vertex.op == Op.LOG1M)
        && vertex.operand(0).op == Op.LOGISTIC
        && plain(vertex.operand(0)).isConstant()) {
      Vertex z = plain(vertex.operand(0).operand(0));
      return graph.negate(
          graph.logAddExp(graph.constant(0), vertex.op == Op.LOG ? graph.negate(z) : z));
    }
    if (LOGS.contains(vertex.op)) {
      return vertex.op == Op.LOG1P
          ? arithmetic.log1p(scaled(vertex, 0))
          : arithmetic.log(vertex.op, scaled(vertex, 0));
    }
    List<Vertex> operands = new ArrayList<>(vertex.operands.size());
    vertex.operands.forEach(operand -> operands.add(plain(operand)));
    Vertex a = operands.isEmpty() ? vertex : operands.get(0);
    return switch (vertex.op) {
      case ROW_SUM -> sums.sum(a, vertex.rows);
      case COS, SIN -> AngleSum.apply(graph, vertex.op, a);
      case POSITIVE -> graph.apply(Op.EXP, a);
      case LOGISTIC -> logistic(a);
      case LOG1M -> arithmetic.log1m(a);
      // Only a log that is really taken can be infinite.
      case CHAIN ->
          graph.apply(
              operands.get(1).inOrder(own -> own.op == Op.ADD).stream()
                      .anyMatch(own -> LOGS.contains(own.op) || mayBeInfiniteData(own))
                  ? Op.CHAIN
                  : Op.MULTIPLY,
              a,
              operands.get(1));
      default ->
          complemented(vertex)
              .filter(call -> call.op == Op.LOGISTIC)
              .map(call -> logistic(graph.negate(plain(call.operand(0)))))
              .orElseGet(() -> graph.like(vertex, operands));
    };
  }

  private Vertex logistic(Vertex z) {
    return graph.apply(Op.SHARE, z, graph.constant(0), graph.apply(Op.DECAY, z, graph.constant(0)));
  }

  private Scaled makeScaled(Vertex vertex) {
    Optional<Vertex> complemented = complemented(vertex);
    if (complemented.isPresent()) {
      Vertex negated = graph.negate(plain(complemented.get().operand(0)));
      return complemented.get().payload.function() instanceof LikelihoodFunction cdf
          ? cdf.scaled(graph, List.of(negated))
          : arithmetic.plain(logistic(negated));
    }
    if (vertex.payload.function() instanceof LikelihoodFunction function) {
      return function.scaled(graph, vertex.operands.stream().map(this::plain).toList());
    }
    return switch (vertex.op) {
      case EXP -> arithmetic.exp(plain(vertex.operand(0)));
      case COSH -> arithmetic.cosh(plain(vertex.operand(0)));
      case SINH -> arithmetic.sinh(plain(vertex.operand(0)));
      case SQRT -> arithmetic.power(scaled(vertex, 0), graph.constant(0.5));
      case POW -> arithmetic.power(scaled(vertex, 0), plain(vertex.operand(1)));
      case IF -> arithmetic.choose(plain(vertex.operand(0)), scaled(vertex, 1), scaled(vertex, 2));
      case ROW_SUM -> arithmetic.sumRows(scaled(vertex, 0), vertex.rows);
      default -> arithmetic.apply(vertex.op, scaled(vertex, 0), scaled(vertex, 1));
    };
  }

  /** Returns F(z), if a vertex is 1 − F(z) for a symmetric distribution function. */
  private static Optional<Vertex> complemented(Vertex vertex) {
    if (vertex.op != Op.ADD || !(vertex.operand(0).is(1) || vertex.operand(1).is(1))) {
      return Optional.empty();
    }
    return Optional.of(vertex.operand(vertex.operand(0).is(1) ? 1 : 0))
        .filter(other -> other.op == Op.MULTIPLY && other.operand(0).is(-1))
        .map(other -> other.operand(1))
        .filter(
            call ->
                call.op == Op.LOGISTIC
                    || (call.payload.function() instanceof LikelihoodFunction function
                        && function.isSymmetricCdf()));
  }

  /**
   * Returns the values of a vertex that depends on no input: one for each row, or else just one.
   */
  public static double[] valuesOf(Vertex vertex) {
    Vertex lowered =
        vertex.isConstant() || vertex.op == Op.COLUMN
            ? vertex
            : into(Graph.folding(), List.of(vertex)).get(0);
    return lowered.variesByRow
        ? BlockOps.evaluate(lowered)
        : DoubleStream.generate(() -> lowered.number)
            .limit(vertex.variesByRow ? vertex.rows : 1)
            .toArray();
  }
}
