package org.riemannstein.expressions;

import static java.util.Objects.requireNonNull;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.formula.NumberFunction;

/** One operation on whole arrays. Each loop is a small method, which the JIT takes early. */
final class ArrayOps {
  private ArrayOps() {}

  static void apply(Step step, double[][] values, double[] out, BlockMath math) {
    double[] a = values[step.a];
    double[] b = values[step.b];
    double[] c = values[step.c];
    switch (step.node.op) {
      case ADD -> add(a, b, out);
      case MULTIPLY -> multiply(a, b, out);
      case DIVIDE -> divide(a, b, out);
      case AFFINE -> multiplyAdd(a, b, c, out);
      case ADD_MULTIPLE -> multiplyAdd(b, c, a, out);
      case EXP -> math.exp(a, 1, out, out.length);
      case LOG -> math.log(a, out, out.length);
      case LOG_ADD_EXP -> logAddExp(a, b, out, math);
      case CALL -> call(step, values, out);
      default -> entrywise(step.node.op, a, b, c, out);
    }
  }

  static void add(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i];
    }
  }

  /** Raises each entry to the other's, where that is larger and finite. */
  static void raise(double[] largest, double[] other) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = other[i] > largest[i] && other[i] <= Double.MAX_VALUE ? other[i] : largest[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void multiplyAdd(double[] a, double[] b, double[] c, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + c[i];
    }
  }

  /** The result is a log density's term, so an absolute error of one rounding unit does no harm. */
  private static void logAddExp(double[] a, double[] b, double[] out, BlockMath math) {
    ForwardSweep.distance(a, b, out, out.length);
    math.exp(out, -1, out, out.length);
    addOne(out);
    math.log(out, out, out.length);
    addLarger(a, b, out);
  }

  private static void addOne(double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += 1;
    }
  }

  private static void addLarger(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += Math.max(a[i], b[i]);
    }
  }

  private static void call(Step step, double[][] values, double[] out) {
    NumberFunction function = requireNonNull(step.node.function);
    double[] operands = new double[step.operands.length];
    for (int i = 0; i < out.length; i++) {
      for (int k = 0; k < operands.length; k++) {
        operands[k] = values[step.operands[k]][i];
      }
      out[i] = function.value(operands);
    }
  }

  private static void entrywise(Op op, double[] a, double[] b, double[] c, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = op.apply(a[i], b[i], c[i]);
    }
  }
}
