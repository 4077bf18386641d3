package org.riemannstein.expressions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.formula.NumberFunction;

/** Makes nodes, sharing equal ones, folding constants and turning small powers into products. */
final class Graph {
  private static final int LARGEST_EXPANDED_POWER = 16;

  /** Keyed by lists, since a record's first hashCode costs a bootstrap at start-up. */
  private final Map<List<Object>, Vertex> shared = new HashMap<>();

  private int size;

  Vertex constant(double value) {
    return share(Op.CONSTANT, List.of(), value);
  }

  Vertex input(Op kind, int index) {
    return share(kind, List.of(), index);
  }

  Vertex reduction(Op op, RowLoop loop, List<Vertex> inputs) {
    return new Vertex(size++, op, inputs, 0, loop, null);
  }

  Vertex call(NumberFunction function, List<Vertex> operands) {
    if (operands.stream().allMatch(Vertex::isConstant)) {
      return constant(
          function.value(operands.stream().mapToDouble(operand -> operand.number).toArray()));
    }
    return shared.computeIfAbsent(
        List.of(function.name(), operands),
        key -> new Vertex(size++, Op.CALL, operands, 0, null, function));
  }

  Vertex add(Vertex a, Vertex b) {
    return apply(Op.ADD, a, b);
  }

  Vertex subtract(Vertex a, Vertex b) {
    return apply(Op.SUBTRACT, a, b);
  }

  Vertex multiply(Vertex a, Vertex b) {
    return apply(Op.MULTIPLY, a, b);
  }

  Vertex divide(Vertex a, Vertex b) {
    return apply(Op.DIVIDE, a, b);
  }

  Vertex negate(Vertex a) {
    return multiply(constant(-1), a);
  }

  Vertex apply(Op op, Vertex... operands) {
    boolean folds = true;
    double[] numbers = new double[3];
    for (int k = 0; k < operands.length; k++) {
      folds &= operands[k].isConstant();
      numbers[k] = operands[k].number;
    }
    if (folds) {
      return constant(op.apply(numbers[0], numbers[1], numbers[2]));
    }
    Vertex simpler = simplify(op, operands);
    return simpler != null ? simpler : share(op, List.of(operands), 0);
  }

  private @Nullable Vertex simplify(Op op, Vertex[] operands) {
    Vertex a = operands[0];
    Vertex last = operands[operands.length - 1];
    return switch (op) {
      case ADD -> commuting(op, 0, a, last);
      case MULTIPLY -> commuting(op, 1, a, last);
      case SUBTRACT -> add(a, negate(last));
      case DIVIDE -> last.is(1) ? a : null;
      case POW -> last.isConstant() ? power(a, last.number) : null;
      case IF -> choice(a, operands[1], last);
      default -> null;
    };
  }

  private Vertex commuting(Op op, double identity, Vertex a, Vertex b) {
    if (a.is(identity) || b.is(identity)) {
      return a.is(identity) ? b : a;
    }
    return share(op, a.id <= b.id ? List.of(a, b) : List.of(b, a), 0);
  }

  private static @Nullable Vertex choice(Vertex condition, Vertex yes, Vertex no) {
    if (yes == no || condition.is(0)) {
      return no;
    }
    return condition.isConstant() && !Double.isNaN(condition.number) ? yes : null;
  }

  private @Nullable Vertex power(Vertex base, double exponent) {
    if (exponent == 0.5) {
      return apply(Op.SQRT, base);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
      return null;
    }
    Vertex product = constant(1);
    Vertex square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits /= 2) {
      product = bits % 2 == 1 ? multiply(product, square) : product;
      square = multiply(square, square);
    }
    return exponent < 0 ? divide(constant(1), product) : product;
  }

  private Vertex share(Op op, List<Vertex> operands, double number) {
    List<Object> key = List.of(op, operands, number);
    Vertex node = shared.get(key);
    if (node == null) {
      node = new Vertex(size++, op, operands, number, null, null);
      shared.put(key, node);
    }
    return node;
  }
}
