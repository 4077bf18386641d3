package org.riemannstein.expressions.graph;

import java.util.Arrays;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.numerics.simd.Simd;

/**
 * One operation on whole arrays. Each loop is a small method, which the JIT takes early and
 * vectorises.
 */
final class BlockOps {
  private BlockOps() {}

  /** Returns, for each row, the value of a vertex that does not vary by point. */
  static double[] evaluate(Vertex root) {
    Step[] steps = Step.of(root.inOrder(vertex -> vertex.variesByRow));
    double[][] values = new double[steps.length][];
    for (int slot = 0; slot < steps.length; slot++) {
      Vertex vertex = steps[slot].node;
      values[slot] = vertex.op == Op.COLUMN ? vertex.payload.column() : new double[root.rows];
      if (!vertex.variesByRow) {
        Arrays.fill(values[slot], vertex.number);
      } else if (vertex.op != Op.COLUMN) {
        apply(steps[slot], values, values[slot], root.rows, Simd.plain());
      }
    }
    return values[steps.length - 1];
  }

  /** Computes the first so many entries of a step. */
  static void apply(Step step, double[][] values, double[] out, int count, BlockMath math) {
    double[] a = values[step.a];
    double[] b = values[step.b];
    double[] c = values[step.c];
    switch (step.node.op) {
      case ADD -> add(a, b, out, count);
      case MULTIPLY -> multiply(a, b, out, count);
      case DIVIDE -> divide(a, b, out, count);
      case AFFINE -> multiplyAdd(a, b, c, out, count);
      case ADD_MULTIPLE -> multiplyAdd(b, c, a, out, count);
      case EXP -> math.exp(a, 1, out, count);
      case LOG -> math.log(a, out, count);
      case SQRT -> root(a, out, count);
      case LOG1P -> log1p(a, out, count, math);
      case DECAY -> {
        distance(a, b, out, count);
        math.exp(out, -1, out, count);
      }
      case LOG_ADD_EXP -> maxPlus(a, b, c, out, count);
      case SHARE -> share(a, b, c, out, count);
      case CALL -> call(step, values, out, count);
      default -> entrywise(step.node.op, a, b, c, out, count);
    }
  }

  static void add(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i] + c[i];
    }
  }

  private static void root(double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void log1p(double[] a, double[] out, int count, BlockMath math) {
    math.affine(a, 1, 1, out, count);
    math.log(out, out, count);
    // As in Op.lostInOnePlus, but with no branch. The bound keeps an infinite argument from giving
    // NaN.
    for (int i = 0; i < count; i++) {
      double bounded = Math.min(a[i], 1);
      double rounded = 1 + bounded;
      out[i] += (bounded - (rounded - 1)) * (2 - rounded);
    }
  }

  private static void distance(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.abs(finite(a[i]) - b[i]);
    }
  }

  /** With one side finite, two equal infinities give no NaN, and the loop needs no branch. */
  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE));
  }

  private static void maxPlus(double[] a, double[] b, double[] c, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(a[i], b[i]) + c[i];
    }
  }

  private static void share(double[] a, double[] b, double[] decay, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(decay[i], Math.min(1, (a[i] - b[i]) * Double.MAX_VALUE)) / (1 + decay[i]);
    }
  }

  private static void call(Step step, double[][] values, double[] out, int count) {
    double[] operands = step.arguments();
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < operands.length; k++) {
        operands[k] = values[step.operands[k]][i];
      }
      out[i] = step.call(operands, values[step.last][i]);
    }
  }

  private static void entrywise(
      Op op, double[] a, double[] b, double[] c, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = op.apply(a[i], b[i], c[i]);
    }
  }
}
