package org.riemannstein.expressions.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Arithmetic on {@link Scaled} numbers. Plain ones pass through as they were written. */
final class ScaledArithmetic {
  /** The operations whose value may overflow or underflow where its log would not. */
  static final Set<Op> GROWING = Set.of(Op.EXP, Op.COSH, Op.SINH, Op.POW, Op.MULTIPLY, Op.DIVIDE);

  /** A product of more factors is not searched for exact logs. */
  private static final int DEEPEST = 6;

  private static final double LARGEST_EXPONENT = 700;

  private final Graph graph;
  private final Sums sums;

  ScaledArithmetic(Graph graph, Sums sums) {
    this.graph = graph;
    this.sums = sums;
  }

  Scaled plain(Vertex value) {
    return new Scaled(value, graph.constant(0));
  }

  Scaled exp(Vertex z) {
    return new Scaled(graph.constant(1), z);
  }

  Scaled cosh(Vertex z) {
    return new Scaled(graph.constant(0.5), graph.logAddExp(z, graph.negate(z)));
  }

  /** Uses expm1, so that small arguments keep their digits. */
  Scaled sinh(Vertex z) {
    Vertex shift = graph.apply(Op.SHIFT, z, graph.negate(z));
    Vertex rising = graph.apply(Op.EXPM1, graph.subtract(z, shift));
    Vertex falling = graph.apply(Op.EXPM1, graph.subtract(graph.negate(z), shift));
    return new Scaled(graph.multiply(graph.constant(0.5), graph.subtract(rising, falling)), shift);
  }

  Scaled power(Scaled base, Vertex power) {
    Vertex factor = graph.apply(Op.POW, base.factor(), power);
    boolean exact = base.isPlain() && factor.isConstant() && Graph.isModerate(factor.number);
    if (base.isSurelyPositive() && !exact) {
      return exp(graph.multiply(power, log(Op.LOG, base)));
    }
    return base.isPlain()
        ? plain(factor)
        : new Scaled(factor, graph.multiply(power, base.exponent()));
  }

  Scaled choose(Vertex condition, Scaled yes, Scaled no) {
    return new Scaled(
        graph.apply(Op.IF, condition, yes.factor(), no.factor()),
        graph.apply(Op.IF, condition, yes.exponent(), no.exponent()));
  }

  Scaled apply(Op op, Scaled a, Scaled b) {
    if (op == Op.ADD) {
      return add(a, b);
    }
    Scaled left = moderated(a);
    Scaled right = moderated(b);
    return new Scaled(
        graph.apply(op, left.factor(), right.factor()),
        graph.apply(op == Op.MULTIPLY ? Op.ADD : Op.SUBTRACT, left.exponent(), right.exponent()));
  }

  Scaled sumRows(Scaled body, int rows) {
    if (!body.exponent().variesByRow) {
      return new Scaled(sums.sum(body.factor(), rows), body.exponent());
    }
    Vertex shift = sums.shift(liveExponent(body), rows);
    return new Scaled(sums.sum(shifted(body, shift), rows), shift);
  }

  /** Applies LOG, LOG2 or LOG10. */
  Vertex log(Op op, Scaled a) {
    Vertex unit = graph.constant(op == Op.LOG ? 1 : op == Op.LOG2 ? Op.LN2 : Op.LN10);
    Vertex exact = exactLog(a.factor(), DEEPEST);
    return graph.add(
        exact == null || a.factor().isConstant()
            ? graph.apply(op, a.factor())
            : graph.divide(exact, unit),
        graph.divide(a.exponent(), unit));
  }

  /** Returns log(1 − a). */
  Vertex log1m(Vertex a) {
    if (a.op == Op.GATHER) {
      return graph.gather(a.operands.stream().map(this::log1m).toList(), a.payload.positions());
    }
    return a.op == Op.SHARE
        ? logShare(a.operand(1), a.operand(0), a.operand(2))
        : graph.apply(Op.LOG1P, graph.negate(a));
  }

  /**
   * Returns the log of a product of exponentials, shares and positive constants, which takes no
   * further log and is always finite.
   */
  private @Nullable Vertex exactLog(Vertex a, int depth) {
    if (a.op == Op.EXP || a.op == Op.SHARE || a.isConstant()) {
      return a.op == Op.EXP
          ? a.operand(0)
          : a.op == Op.SHARE
              ? logShare(a.operand(0), a.operand(1), a.operand(2))
              : a.number > 0 ? graph.apply(Op.LOG, a) : null;
    }
    if (depth == 0 || !Set.of(Op.MULTIPLY, Op.DIVIDE, Op.SQRT, Op.GATHER).contains(a.op)) {
      return null;
    }
    List<Vertex> logs = new ArrayList<>();
    for (Vertex operand : a.operands) {
      Vertex log = exactLog(operand, depth - 1);
      if (log == null) {
        return null;
      }
      logs.add(log);
    }
    return switch (a.op) {
      case GATHER -> graph.gather(logs, a.payload.positions());
      case SQRT -> graph.multiply(graph.constant(0.5), logs.get(0));
      default -> graph.apply(a.op == Op.MULTIPLY ? Op.ADD : Op.SUBTRACT, logs.get(0), logs.get(1));
    };
  }

  private Vertex logShare(Vertex own, Vertex other, Vertex decay) {
    return graph.negate(
        graph.apply(
            Op.LOG_ADD_EXP,
            graph.subtract(other, own),
            graph.constant(0),
            graph.apply(Op.LOG1P, decay)));
  }

  Vertex log1p(Scaled a) {
    if (a.isPlain()) {
      return graph.apply(Op.LOG1P, a.factor());
    }
    // A negative argument cannot be large, and log1p keeps the digits of a small one.
    if (a.factor().isConstant() && a.factor().number < 0) {
      return graph.apply(Op.LOG1P, shifted(a, graph.constant(0)));
    }
    return log(Op.LOG, add(plain(graph.constant(1)), a));
  }

  private Scaled add(Scaled a, Scaled b) {
    if (a.exponent() == b.exponent() || (a.isPlain() && b.isPlain())) {
      return new Scaled(graph.add(a.factor(), b.factor()), a.exponent());
    }
    if (a.isSurelyPositive() && b.isSurelyPositive()) {
      return exp(graph.logAddExp(log(Op.LOG, a), log(Op.LOG, b)));
    }
    Vertex shift = graph.apply(Op.SHIFT, liveExponent(a), liveExponent(b));
    return new Scaled(graph.add(shifted(a, shift), shifted(b, shift)), shift);
  }

  /** A term with a zero factor must not set the shift, or the others would underflow. */
  private Vertex liveExponent(Scaled a) {
    return graph.apply(Op.IF, a.factor(), a.exponent(), graph.constant(Double.NEGATIVE_INFINITY));
  }

  /** Returns a / exp(shift). Only the exponent of a zero factor can exceed the shift. */
  private Vertex shifted(Scaled a, Vertex shift) {
    Vertex exponent = graph.subtract(a.exponent(), shift);
    if (!a.factor().isConstant() || a.factor().is(0)) {
      exponent = graph.apply(Op.MIN, exponent, graph.constant(LARGEST_EXPONENT));
    }
    return graph.multiply(a.factor(), graph.apply(Op.EXP, exponent));
  }

  private Scaled moderated(Scaled a) {
    return a.isSurelyPositive() && !Graph.isModerate(a.factor().number) ? exp(log(Op.LOG, a)) : a;
  }
}
