package org.riemannstein.expressions.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.formula.NumberFunction;

/** A node with the slots of its operands. A step's own slot is its place in the array. */
final class Step {
  final Vertex node;
  final int[] operands;

  // The first three operands. A missing one is slot 0, which an Op ignores.
  final int a;
  final int b;
  final int c;
  final int last;

  private final @Nullable NumberFunction function;

  /** The argument in which a call is differentiated, or −1. */
  private final int partial;

  Step(Vertex node, int[] operands) {
    this.node = node;
    this.operands = operands;
    a = operands.length > 0 ? operands[0] : 0;
    b = operands.length > 1 ? operands[1] : 0;
    c = operands.length > 2 ? operands[2] : 0;
    last = operands.length > 0 ? operands[operands.length - 1] : 0;
    NumberFunction called = node.payload.function();
    function = called instanceof Derivatives.Partial slope ? slope.function() : called;
    partial = called instanceof Derivatives.Partial slope ? slope.index() : -1;
  }

  /** Returns room for a call's arguments. */
  double[] arguments() {
    return new double[function == null ? 0 : function.arity()];
  }

  /** Returns a call's value. A derivative takes its function's value as its last operand. */
  double call(double[] arguments, double lastOperand) {
    return partial < 0
        ? requireNonNull(function).value(arguments)
        : requireNonNull(function).partial(partial, arguments, lastOperand);
  }

  /** Numbers nodes that are in order. An operand that is not among them gets slot 0. */
  static Step[] of(List<Vertex> order) {
    Map<Vertex, Integer> slots = new HashMap<>();
    Step[] steps = new Step[order.size()];
    for (int slot = 0; slot < steps.length; slot++) {
      Vertex node = order.get(slot);
      int[] operands = new int[node.operands.size()];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = slots.getOrDefault(node.operand(k), 0);
      }
      steps[slot] = new Step(node, operands);
      slots.put(node, slot);
    }
    return steps;
  }
}
