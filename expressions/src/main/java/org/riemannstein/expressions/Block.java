package org.riemannstein.expressions;

import java.util.Arrays;
import org.riemannstein.api.compute.BlockMath;

/** One caller's buffers for a block of rows. Tables are indexed by slot, then row. */
final class Block {
  final Step[] steps;
  final BlockMath math;
  final double[][] values;
  final double[][] adjoints;

  /** Whether an adjoint has been written in this sweep, which spares clearing it. */
  final boolean[] started;

  /** The adjoints of the slots that do not vary by row, summed over the block. */
  final double[] inputAdjoints;

  /** For LOG_ADD_EXP, exp(−|a − b|), which both sweeps need. */
  final double[][] ratios;

  final double[] scratch;
  final double[] ones;
  int count;

  Block(Step[] steps, int length, BlockMath math) {
    this.steps = steps;
    this.math = math;
    values = new double[steps.length][length];
    adjoints = new double[steps.length][];
    ratios = new double[steps.length][];
    for (int slot = 0; slot < steps.length; slot++) {
      Vertex node = steps[slot].node;
      adjoints[slot] = new double[node.isMixed() ? length : 0];
      ratios[slot] = new double[node.op == Op.LOG_ADD_EXP ? length : 0];
    }
    started = new boolean[steps.length];
    inputAdjoints = new double[steps.length];
    scratch = new double[length];
    ones = new double[length];
    Arrays.fill(ones, 1);
  }

  double[] result() {
    return values[steps.length - 1];
  }

  double total(double[] entries) {
    return math.dot(entries, ones, count);
  }

  /** Copies one row's operands of a step into an array, and returns it. */
  double[] gather(Step step, int row, double[] operands) {
    for (int k = 0; k < operands.length; k++) {
      operands[k] = values[step.operands[k]][row];
    }
    return operands;
  }
}
