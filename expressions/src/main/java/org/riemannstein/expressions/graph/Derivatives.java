package org.riemannstein.expressions.graph;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.formula.NumberFunction;

/**
 * Reverse-mode differentiation, whose result is more of the same graph (Griewank and Walther,
 * "Evaluating Derivatives", 2008).
 */
public final class Derivatives {
  private final Graph graph;
  private final Op product;

  /**
   * Differentiates within a {@linkplain Graph#folding folding} graph.
   *
   * @param isGuarded whether 0 · ∞, as in a branch that is not taken, gives 0. That is slower
   */
  public Derivatives(Graph graph, boolean isGuarded) {
    this.graph = graph;
    product = isGuarded ? Op.CHAIN : Op.MULTIPLY;
  }

  /** Returns the derivatives of a number in each of the first so many inputs. */
  public List<Vertex> gradient(Vertex root, int inputs) {
    Map<Vertex, Vertex> adjoints = new HashMap<>(Map.of(root, graph.constant(1)));
    for (Vertex vertex : Lists.reverse(root.inOrder(own -> own.hasGradient))) {
      Vertex adjoint = adjoints.get(vertex);
      if (adjoint != null && vertex.op == Op.ROW_SUM) {
        passThroughSum(vertex, adjoint, adjoints);
      } else if (adjoint != null) {
        pass(vertex, adjoint, adjoints);
      }
    }
    return IntStream.range(0, inputs)
        .mapToObj(k -> adjoints.getOrDefault(graph.input(k), graph.constant(0)))
        .toList();
  }

  /**
   * The sum's own adjoint stays outside the loop, so that one pass over the rows gives the value
   * and the derivatives.
   */
  private void passThroughSum(Vertex sum, Vertex adjoint, Map<Vertex, Vertex> adjoints) {
    Map<Vertex, Vertex> perRow = new HashMap<>(Map.of(sum.operand(0), graph.constant(1)));
    for (Vertex vertex : Lists.reverse(sum.operand(0).inOrder(Vertex::isLoopStep))) {
      Vertex own = perRow.get(vertex);
      if (own == null) {
        continue;
      }
      if (vertex.isLoopStep()) {
        pass(vertex, own, perRow);
      } else if (vertex.op == Op.GATHER) {
        List<Vertex> sums = graph.scatter(own, vertex);
        for (int k = 0; k < sums.size(); k++) {
          adjoints.merge(vertex.operand(k), times(adjoint, sums.get(k)), graph::add);
        }
      } else {
        adjoints.merge(vertex, times(adjoint, total(own, sum.rows)), graph::add);
      }
    }
  }

  private Vertex total(Vertex perRow, int rows) {
    for (int k = 0; k < 2 && perRow.op == Op.MULTIPLY && perRow.variesByRow; k++) {
      if (!perRow.operand(k).variesByRow) {
        return graph.multiply(perRow.operand(k), total(perRow.operand(1 - k), rows));
      }
    }
    return new Sums(graph).total(perRow, rows);
  }

  private void pass(Vertex vertex, Vertex adjoint, Map<Vertex, Vertex> adjoints) {
    for (int k = 0; vertex.hasGradient && k < vertex.operands.size(); k++) {
      Vertex partial = vertex.operand(k).hasGradient ? partial(vertex, k) : graph.constant(0);
      if (!partial.is(0)) {
        adjoints.merge(vertex.operand(k), times(adjoint, partial), graph::add);
      }
    }
  }

  private Vertex times(Vertex a, Vertex b) {
    return graph.apply(product, a, b);
  }

  private Vertex partial(Vertex vertex, int index) {
    NumberFunction function = vertex.payload.function();
    if (function == null) {
      return partial(vertex.op, index, vertex.operands, vertex);
    }
    return graph.call(
        new Partial(function, index),
        Stream.concat(vertex.operands.stream(), Stream.of(vertex)).toList());
  }

  /** Returns an operation's derivative in one operand, counted from 0, given its value. */
  public Vertex partial(Op op, int index, List<Vertex> operands, Vertex value) {
    Vertex a = operands.get(0);
    if (operands.size() == 1) {
      return slope(op, a, value);
    }
    Vertex b = operands.get(1);
    boolean isFirst = index == 0;
    Vertex own = operands.get(index);
    Vertex other = isFirst ? b : a;
    return switch (op) {
      case ADD -> graph.constant(1);
      case MULTIPLY, CHAIN -> other;
      case DIVIDE -> isFirst ? inverse(b) : graph.negate(times(value, inverse(b)));
      case MIN, MAX -> graph.apply(isFirst ? Op.EQUAL : Op.UNEQUAL, value, a);
      case POW ->
          isFirst
              ? graph.apply(Op.CHAIN, b, graph.apply(Op.POW, a, graph.add(b, graph.constant(-1))))
              : graph.apply(Op.CHAIN, value, graph.apply(Op.LOG, a));
      case HYPOT -> graph.apply(Op.CHAIN, own, inverse(value));
      case ATAN2 ->
          graph.apply(
              Op.CHAIN,
              isFirst ? b : graph.negate(a),
              inverse(graph.add(graph.multiply(a, a), graph.multiply(b, b))));
      case ANGLE -> isFirst ? graph.negate(b) : a;
      case IF ->
          isFirst
              ? graph.constant(0)
              : graph.apply(Op.IF, a, graph.constant(2 - index), graph.constant(index - 1));
      case LOG_ADD_EXP, SHARE ->
          index == 2 ? graph.constant(0) : ofShares(op, isFirst, own, other, operands.get(2));
      default -> graph.constant(0);
    };
  }

  private Vertex ofShares(Op op, boolean isFirst, Vertex own, Vertex other, Vertex third) {
    if (op == Op.LOG_ADD_EXP) {
      return graph.apply(
          Op.SHARE,
          own,
          other,
          third.op == Op.LOG1P ? third.operand(0) : graph.apply(Op.DECAY, own, other));
    }
    Vertex onePlus = graph.add(graph.constant(1), third);
    return graph.multiply(
        graph.constant(isFirst ? 1 : -1), graph.divide(third, graph.multiply(onePlus, onePlus)));
  }

  private Vertex slope(Op op, Vertex a, Vertex value) {
    return switch (op) {
      case SIN -> graph.apply(Op.COS, a);
      case COS -> graph.negate(graph.apply(Op.SIN, a));
      case SINH -> graph.apply(Op.COSH, a);
      case COSH -> graph.apply(Op.SINH, a);
      case EXP -> value;
      case EXPM1 -> graph.apply(Op.EXP, a);
      case LOG -> inverse(a);
      case LOG1P -> inverse(graph.add(graph.constant(1), a));
      case LOG2, LOG10 ->
          inverse(graph.multiply(a, graph.constant(op == Op.LOG2 ? Op.LN2 : Op.LN10)));
      case SQRT -> graph.multiply(graph.constant(0.5), inverse(value));
      case ABS -> graph.apply(Op.SIGN, a);
      default -> graph.constant(0);
    };
  }

  private Vertex inverse(Vertex a) {
    return graph.divide(graph.constant(1), a);
  }

  /**
   * One derivative of a function. Its last argument is the function's value, and the function
   * ignores it.
   */
  record Partial(NumberFunction function, int index) implements NumberFunction {
    @Override
    public String name() {
      return function.name() + " " + index;
    }

    @Override
    public int arity() {
      return function.arity() + 1;
    }

    @Override
    public double value(double[] arguments) {
      return function.partial(
          index, Arrays.copyOf(arguments, function.arity()), arguments[function.arity()]);
    }

    @Override
    public double partial(int other, double[] arguments, double value) {
      return Double.NaN;
    }
  }
}
