package org.riemannstein.expressions;

import java.util.Set;

/** Arithmetic on {@link Scaled} numbers. Plain ones pass through as they were written. */
final class ScaledArithmetic {
  static final Set<Op> OPERATORS = Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE);

  /** Constants within this and its inverse can be multiplied without overflow or underflow. */
  private static final double LARGEST_FACTOR = 1e100;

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
    return new Scaled(graph.constant(0.5), graph.apply(Op.LOG_ADD_EXP, z, graph.negate(z)));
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
    boolean exact = base.isPlain() && factor.isConstant() && isModerate(factor.number);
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
    if (op == Op.ADD || op == Op.SUBTRACT) {
      return add(a, op == Op.ADD ? b : new Scaled(graph.negate(b.factor()), b.exponent()));
    }
    Scaled left = moderated(a);
    Scaled right = moderated(b);
    return new Scaled(
        graph.apply(op, left.factor(), right.factor()),
        graph.apply(op == Op.MULTIPLY ? Op.ADD : Op.SUBTRACT, left.exponent(), right.exponent()));
  }

  Scaled sumRows(Scaled body) {
    if (!body.exponent().variesByRow) {
      return new Scaled(sums.sum(body.factor()), body.exponent());
    }
    Vertex shift = sums.shift(liveExponent(body));
    return new Scaled(sums.sum(shifted(body, shift)), shift);
  }

  /** Applies LOG, LOG2 or LOG10. */
  Vertex log(Op op, Scaled a) {
    Vertex unit = graph.constant(op == Op.LOG ? 1 : op == Op.LOG2 ? Op.LN2 : Op.LN10);
    return graph.add(graph.apply(op, a.factor()), graph.divide(a.exponent(), unit));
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
      return exp(graph.apply(Op.LOG_ADD_EXP, log(Op.LOG, a), log(Op.LOG, b)));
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
    return a.isSurelyPositive() && !isModerate(a.factor().number) ? exp(log(Op.LOG, a)) : a;
  }

  private static boolean isModerate(double positive) {
    return positive < LARGEST_FACTOR && positive > 1 / LARGEST_FACTOR;
  }
}
