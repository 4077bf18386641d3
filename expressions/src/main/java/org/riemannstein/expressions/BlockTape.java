package org.riemannstein.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.numerics.simd.Simd;

/**
 * Evaluates a node at many points at once, one operation at a time, in loops that the JIT
 * vectorises. It is immutable.
 */
final class BlockTape {
  /** A few dozen arrays of this length fit the first-level cache. */
  private static final int BLOCK = 256;

  /**
   * With more exponentials and logs than this for each point, the vector loops repay their
   * compiling.
   */
  private static final double MANY_EXPONENTIALS = 16;

  private final Step[] steps;
  private final double exponentials;
  private final double otherCost;

  BlockTape(Vertex root) {
    steps = Step.of(root.inOrder(node -> true));
    exponentials = total(op -> isExponential(op) ? 1 : 0);
    otherCost = total(op -> isExponential(op) ? 0 : op.isFunction() || op == Op.CALL ? 25 : 0.5);
  }

  private static boolean isExponential(Op op) {
    return op == Op.EXP || op == Op.LOG || op == Op.LOG1P || op == Op.LOG_ADD_EXP;
  }

  private double total(ToDoubleFunction<Op> cost) {
    double total = 0;
    for (Step step : steps) {
      RowLoop loop = step.node.loop;
      total +=
          loop == null
              ? cost.applyAsDouble(step.node.op)
              : loop.rows()
                  * Arrays.stream(loop.steps())
                      .filter(own -> own.node.isMixed())
                      .mapToDouble(own -> cost.applyAsDouble(own.node.op))
                      .sum();
    }
    return total;
  }

  /** Returns the work of one point, in the units of {@link CheapDensity#cost}. */
  double cost() {
    return otherCost + exponentials * (exponentials > MANY_EXPONENTIALS ? 6 : 25);
  }

  double[] values(List<double[]> places) {
    BlockMath math = exponentials > MANY_EXPONENTIALS ? Simd.best() : Simd.plain();
    double[] results = new double[places.size()];
    for (int from = 0; from < results.length; from += BLOCK) {
      int count = Math.min(BLOCK, results.length - from);
      double[][] values = new double[steps.length][count];
      for (int slot = 0; slot < steps.length; slot++) {
        Vertex node = steps[slot].node;
        if (node.op == Op.CONSTANT) {
          Arrays.fill(values[slot], node.number);
        } else if (node.op == Op.COORDINATE) {
          gather(places, from, (int) node.number, values[slot]);
        } else if (node.loop != null) {
          reduce(steps[slot], node.loop, values, values[slot], math);
        } else {
          ArrayOps.apply(steps[slot], values, values[slot], math);
        }
      }
      System.arraycopy(values[steps.length - 1], 0, results, from, count);
    }
    return results;
  }

  private static void gather(List<double[]> places, int from, int index, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = places.get(from + i)[index];
    }
  }

  private static void reduce(
      Step owner, RowLoop loop, double[][] outer, double[] out, BlockMath math) {
    Step[] body = loop.steps();
    double[][] values = new double[body.length][];
    for (int slot = 0, input = 0; slot < body.length; slot++) {
      values[slot] =
          body[slot].node.variesByRow ? new double[out.length] : outer[owner.operands[input++]];
    }
    boolean adds = owner.node.op == Op.ROW_SUM;
    Arrays.fill(out, adds ? 0 : -Double.MAX_VALUE);
    for (int row = 0; row < loop.rows(); row++) {
      loop.spread(row, values);
      for (int slot = 0; slot < body.length; slot++) {
        if (body[slot].node.isMixed()) {
          ArrayOps.apply(body[slot], values, values[slot], math);
        }
      }
      if (adds) {
        ArrayOps.add(out, values[body.length - 1], out);
      } else {
        ArrayOps.raise(out, values[body.length - 1]);
      }
    }
  }
}
