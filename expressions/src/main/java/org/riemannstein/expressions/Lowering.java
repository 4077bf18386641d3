package org.riemannstein.expressions;

import java.util.List;

/** Turns terms into nodes. What stands under a logarithm is kept {@link Scaled}. */
final class Lowering {
  private final Graph graph;
  private final Sums sums;
  private final ScaledArithmetic arithmetic;
  private final int columnCount;
  private final int rowWidth;
  private boolean insideSum;

  /** The entries of the whole row are numbered after the named columns. */
  Lowering(Graph graph, Sums sums, int columnCount, int rowWidth) {
    this.graph = graph;
    this.sums = sums;
    this.columnCount = columnCount;
    this.rowWidth = rowWidth;
    arithmetic = new ScaledArithmetic(graph, sums);
  }

  Vertex lower(Syntax term) {
    if (term instanceof Syntax.Constant constant) {
      return graph.constant(constant.value());
    }
    if (term instanceof Syntax.Coordinate coordinate) {
      return graph.input(Op.COORDINATE, coordinate.index());
    }
    if (term instanceof Syntax.Column column) {
      return graph.input(Op.COLUMN, column.index());
    }
    if (term instanceof Syntax.RowEntry entry) {
      return graph.input(Op.COLUMN, columnCount + entry.index());
    }
    if (term instanceof Syntax.Call call) {
      return lowerCall(call.op(), call.arguments());
    }
    if (term instanceof Syntax.Application call) {
      return graph.call(call.function(), call.arguments().stream().map(this::lower).toList());
    }
    if (term instanceof Syntax.Chain chain) {
      Vertex result = lower(chain.operands().get(0));
      for (int k = 0; k < chain.operators().size(); k++) {
        result = graph.apply(chain.operators().get(k), result, lower(chain.operands().get(k + 1)));
      }
      return result;
    }
    if (term instanceof Syntax.Sum sum) {
      insideSum = true;
      Vertex body = lower(sum.body());
      insideSum = false;
      return sums.sum(body);
    }
    Vector.Known row = Vector.Known.row(rowWidth);
    return lower(row.dot(row));
  }

  private Vertex lowerCall(Op op, List<Syntax> arguments) {
    if (op == Op.LOG || op == Op.LOG2 || op == Op.LOG10) {
      return arithmetic.log(op, scaled(arguments.get(0)));
    }
    if (op == Op.LOG1P) {
      return arithmetic.log1p(scaled(arguments.get(0)));
    }
    Vertex[] operands = new Vertex[arguments.size()];
    for (int k = 0; k < operands.length; k++) {
      operands[k] = lower(arguments.get(k));
    }
    return insideSum && (op == Op.COS || op == Op.SIN)
        ? AngleSum.apply(graph, op, operands[0])
        : graph.apply(op, operands);
  }

  private Scaled scaled(Syntax term) {
    if (complemented(term) instanceof Syntax.Application call
        && call.function() instanceof LikelihoodFunction function) {
      return function.scaled(graph, call.arguments().stream().map(this::lower).toList());
    }
    if (term instanceof Syntax.Call call) {
      return scaledCall(call);
    }
    if (term instanceof Syntax.Chain chain
        && ScaledArithmetic.OPERATORS.containsAll(chain.operators())) {
      Scaled result = scaled(chain.operands().get(0));
      for (int k = 0; k < chain.operators().size(); k++) {
        result =
            arithmetic.apply(chain.operators().get(k), result, scaled(chain.operands().get(k + 1)));
      }
      return result;
    }
    if (term instanceof Syntax.Sum sum) {
      insideSum = true;
      Scaled body = scaled(sum.body());
      insideSum = false;
      return arithmetic.sumRows(body);
    }
    return arithmetic.plain(lower(term));
  }

  private Scaled scaledCall(Syntax.Call call) {
    List<Syntax> arguments = call.arguments();
    Syntax first = arguments.get(0);
    return switch (call.op()) {
      case EXP -> arithmetic.exp(lower(first));
      case COSH -> arithmetic.cosh(lower(first));
      case SINH -> arithmetic.sinh(lower(first));
      case SQRT -> arithmetic.power(scaled(first), graph.constant(0.5));
      case POW -> arithmetic.power(scaled(first), lower(arguments.get(1)));
      case IF ->
          arithmetic.choose(lower(first), scaled(arguments.get(1)), scaled(arguments.get(2)));
      default -> arithmetic.plain(lower(call));
    };
  }

  /** Rewrites 1 − Φ(z) as Φ(−z), which keeps its digits in the upper tail. */
  private static Syntax complemented(Syntax term) {
    if (term instanceof Syntax.Chain chain
        && chain.operators().equals(List.of(Op.SUBTRACT))
        && chain.operands().get(0) instanceof Syntax.Constant one
        && one.value() == 1
        && chain.operands().get(1) instanceof Syntax.Application call
        && call.function() instanceof NormalCdf cdf
        && !cdf.logarithm()) {
      return new Syntax.Application(
          cdf,
          List.of(Syntax.binary(Op.MULTIPLY, new Syntax.Constant(-1), call.arguments().get(0))));
    }
    return term;
  }
}
