package org.riemannstein.expressions;

import static java.util.Objects.requireNonNull;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.formula.NumberFunction;

/** Computes the mixed steps of a block. Each loop is a small method, which the JIT takes early. */
final class ForwardSweep {
  private ForwardSweep() {}

  static void run(Block block) {
    for (int slot = 0; slot < block.steps.length; slot++) {
      if (block.steps[slot].node.isMixed()) {
        step(block, slot);
      }
    }
  }

  private static void step(Block block, int slot) {
    Step step = block.steps[slot];
    BlockMath math = block.math;
    double[] a = block.values[step.a];
    double[] b = block.values[step.b];
    double[] c = block.values[step.c];
    double[] out = block.values[slot];
    int count = block.count;
    switch (step.node.op) {
      case AFFINE -> math.affine(a, b[0], c[0], out, count);
      case ADD_MULTIPLE -> math.add(a, b[0], c, out, count);
      case MULTIPLY -> math.multiply(a, b, out, count);
      case DIVIDE -> math.divide(a, b, out, count);
      case EXP -> math.exp(a, 1, out, count);
      case LOG -> math.log(a, out, count);
      case SQRT -> math.scaledRoot(a, 1, Double.POSITIVE_INFINITY, out, count);
      case LOG1P -> log1p(block, a, out);
      case LOG_ADD_EXP -> logAddExp(block, a, b, block.ratios[slot], out);
      case ABS -> abs(a, out, count);
      case MIN -> min(a, b, out, count);
      case MAX -> max(a, b, out, count);
      case SHIFT -> shift(a, b, out, count);
      case CALL -> call(block, step, out);
      case IF -> choose(a, b, c, out, count);
      default -> entrywise(step.node.op, a, b, c, out, count);
    }
  }

  /** With u the rounded 1 + a, log u + (a − (u − 1)) / u restores the digits that u lost. */
  private static void log1p(Block block, double[] a, double[] out) {
    double[] rounded = block.scratch;
    int count = block.count;
    block.math.affine(a, 1, 1, rounded, count);
    block.math.log(rounded, out, count);
    for (int i = 0; i < count; i++) {
      double lost = a[i] - (rounded[i] - 1);
      // 2 − u stands in for 1 / u: it differs only where the correction is as small as rounding.
      out[i] += rounded[i] < 2 ? lost * (2 - rounded[i]) : 0;
    }
  }

  private static void logAddExp(Block block, double[] a, double[] b, double[] ratio, double[] out) {
    int count = block.count;
    distance(a, b, ratio, count);
    block.math.exp(ratio, -1, ratio, count);
    log1p(block, ratio, out);
    max(a, b, block.scratch, count);
    block.math.add(out, 1, block.scratch, out, count);
  }

  static void distance(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.abs(Op.gap(a[i], b[i]));
    }
  }

  private static void abs(double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void shift(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Op.shift(a[i], b[i]);
    }
  }

  private static void choose(double[] a, double[] b, double[] c, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Op.choose(a[i], b[i], c[i]);
    }
  }

  private static void entrywise(
      Op op, double[] a, double[] b, double[] c, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = op.apply(a[i], b[i], c[i]);
    }
  }

  private static void call(Block block, Step step, double[] out) {
    NumberFunction function = requireNonNull(step.node.function);
    double[] operands = new double[step.operands.length];
    for (int i = 0; i < block.count; i++) {
      out[i] = function.value(block.gather(step, i, operands));
    }
  }
}
