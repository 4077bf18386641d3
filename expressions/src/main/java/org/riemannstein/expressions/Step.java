package org.riemannstein.expressions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node with the slots of its operands. A step's own slot is its place in the array. */
final class Step {
  final Vertex node;
  final int[] operands;

  // The first three operands. A missing one is slot 0, which an Op ignores.
  final int a;
  final int b;
  final int c;

  private Step(Vertex node, int[] operands) {
    this.node = node;
    this.operands = operands;
    a = operands.length > 0 ? operands[0] : 0;
    b = operands.length > 1 ? operands[1] : 0;
    c = operands.length > 2 ? operands[2] : 0;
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
