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
  private final Map<List<Object>, Node> shared = new HashMap<>();

  private int size;

  Node constant(double value) {
    return share(Op.CONSTANT, List.of(), value);
  }

  Node input(Op kind, int index) {
    return share(kind, List.of(), index);
  }

  Node reduction(Op op, RowLoop loop, List<Node> inputs) {
    return new Node(size++, op, inputs, 0, loop, null);
  }

  Node call(NumberFunction function, List<Node> operands) {
    if (operands.stream().allMatch(Node::isConstant)) {
      return constant(
          function.value(operands.stream().mapToDouble(operand -> operand.number).toArray()));
    }
    return shared.computeIfAbsent(
        List.of(function.name(), operands),
        key -> new Node(size++, Op.CALL, operands, 0, null, function));
  }

  Node add(Node a, Node b) {
    return apply(Op.ADD, a, b);
  }

  Node subtract(Node a, Node b) {
    return apply(Op.SUBTRACT, a, b);
  }

  Node multiply(Node a, Node b) {
    return apply(Op.MULTIPLY, a, b);
  }

  Node divide(Node a, Node b) {
    return apply(Op.DIVIDE, a, b);
  }

  Node negate(Node a) {
    return multiply(constant(-1), a);
  }

  Node apply(Op op, Node... operands) {
    boolean folds = true;
    double[] numbers = new double[3];
    for (int k = 0; k < operands.length; k++) {
      folds &= operands[k].isConstant();
      numbers[k] = operands[k].number;
    }
    if (folds) {
      return constant(op.apply(numbers[0], numbers[1], numbers[2]));
    }
    Node simpler = simplify(op, operands);
    return simpler != null ? simpler : share(op, List.of(operands), 0);
  }

  private @Nullable Node simplify(Op op, Node[] operands) {
    Node a = operands[0];
    Node last = operands[operands.length - 1];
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

  private Node commuting(Op op, double identity, Node a, Node b) {
    if (a.is(identity) || b.is(identity)) {
      return a.is(identity) ? b : a;
    }
    return share(op, a.id <= b.id ? List.of(a, b) : List.of(b, a), 0);
  }

  private static @Nullable Node choice(Node condition, Node yes, Node no) {
    if (yes == no || condition.is(0)) {
      return no;
    }
    return condition.isConstant() && !Double.isNaN(condition.number) ? yes : null;
  }

  private @Nullable Node power(Node base, double exponent) {
    if (exponent == 0.5) {
      return apply(Op.SQRT, base);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
      return null;
    }
    Node product = constant(1);
    Node square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits /= 2) {
      product = bits % 2 == 1 ? multiply(product, square) : product;
      square = multiply(square, square);
    }
    return exponent < 0 ? divide(constant(1), product) : product;
  }

  private Node share(Op op, List<Node> operands, double number) {
    List<Object> key = List.of(op, operands, number);
    Node node = shared.get(key);
    if (node == null) {
      node = new Node(size++, op, operands, number, null, null);
      shared.put(key, node);
    }
    return node;
  }
}
