package org.riemannstein.expressions;

import java.util.Arrays;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.formula.NumberFunction;

/** Passes the derivative of a block's sum back to the loop's inputs. */
final class ReverseSweep {
  private ReverseSweep() {}

  /**
   * Fills {@link Block#inputAdjoints}. BlockMath makes NaN of 0 · ∞, as in an untaken branch; a
   * {@code guarded} sweep is slower, and makes 0 of it.
   */
  static void run(Block block, boolean guarded) {
    int last = block.steps.length - 1;
    Arrays.fill(block.inputAdjoints, 0);
    Arrays.fill(block.started, false);
    pass(block, last, 1, block.ones);
    for (int slot = last; slot >= 0; slot--) {
      if (block.started[slot]) {
        if (guarded) {
          entrywise(block, slot);
        } else {
          step(block, slot);
        }
      }
    }
  }

  private static void step(Block block, int slot) {
    Step step = block.steps[slot];
    BlockMath math = block.math;
    double[] adjoint = block.adjoints[slot];
    double[] a = block.values[step.a];
    double[] b = block.values[step.b];
    double[] out = block.values[slot];
    double[] scratch = block.scratch;
    switch (step.node.op) {
      case AFFINE -> {
        pass(block, step.a, b[0], adjoint);
        passProduct(block, step.b, 1, adjoint, a);
        pass(block, step.c, 1, adjoint);
      }
      case ADD_MULTIPLE -> {
        pass(block, step.a, 1, adjoint);
        passProduct(block, step.b, 1, adjoint, block.values[step.c]);
        pass(block, step.c, b[0], adjoint);
      }
      case MULTIPLY -> {
        passProduct(block, step.a, step.a == step.b ? 2 : 1, adjoint, b);
        if (step.a != step.b) {
          passProduct(block, step.b, 1, adjoint, a);
        }
      }
      case DIVIDE -> {
        math.divide(adjoint, b, scratch, block.count);
        pass(block, step.a, 1, scratch);
        passProduct(block, step.b, -1, scratch, out);
      }
      case EXP -> passProduct(block, step.a, 1, adjoint, out);
      case LOG -> passQuotient(block, step.a, 1, adjoint, a);
      case SQRT -> passQuotient(block, step.a, 0.5, adjoint, out);
      case LOG1P -> {
        math.affine(a, 1, 1, scratch, block.count);
        passQuotient(block, step.a, 1, adjoint, scratch);
      }
      case LOG_ADD_EXP -> {
        math.affine(block.ratios[slot], 1, 1, scratch, block.count);
        math.divide(adjoint, scratch, adjoint, block.count);
        passShare(block, step.a, b, slot);
        passShare(block, step.b, a, slot);
      }
      case MIN, MAX -> passEither(block, step.a, step.b, adjoint, a, out);
      default -> entrywise(block, slot);
    }
  }

  /** The larger operand of LOG_ADD_EXP has the weight 1, and the smaller has their ratio. */
  private static void passShare(Block block, int target, double[] other, int slot) {
    if (block.steps[target].node.hasGradient) {
      double[] own = block.values[target];
      double[] ratio = block.ratios[slot];
      double[] weight = block.scratch;
      // This picks 1 or the ratio without a branch, which random data would mispredict.
      for (int i = 0; i < block.count; i++) {
        weight[i] = Math.max(ratio[i], Math.min(1, (own[i] - other[i]) * Double.MAX_VALUE));
      }
      passProduct(block, target, 1, block.adjoints[slot], weight);
    }
  }

  private static void passEither(
      Block block, int first, int second, double[] adjoint, double[] a, double[] out) {
    double[] share = block.scratch;
    for (int i = 0; i < block.count; i++) {
      share[i] = out[i] == a[i] ? adjoint[i] : 0;
    }
    pass(block, first, 1, share);
    block.math.add(adjoint, -1, share, share, block.count);
    pass(block, second, 1, share);
  }

  private static void entrywise(Block block, int slot) {
    Step step = block.steps[slot];
    Op op = step.node.op;
    NumberFunction function = step.node.function;
    double[] operands = new double[step.operands.length];
    double[] adjoint = block.adjoints[slot];
    double[] a = block.values[step.a];
    double[] b = block.values[step.b];
    double[] c = block.values[step.c];
    double[] out = block.values[slot];
    for (int k = 0; k < step.operands.length; k++) {
      if (block.steps[step.operands[k]].node.hasGradient) {
        for (int i = 0; i < block.count; i++) {
          block.scratch[i] =
              Op.chain(
                  adjoint[i],
                  function == null
                      ? op.partial(k, a[i], b[i], c[i], out[i])
                      : function.partial(k, block.gather(step, i, operands), out[i]));
        }
        pass(block, step.operands[k], 1, block.scratch);
      }
    }
  }

  private static void passQuotient(Block block, int target, double factor, double[] a, double[] b) {
    block.math.divide(a, b, block.scratch, block.count);
    pass(block, target, factor, block.scratch);
  }

  private static void passProduct(Block block, int target, double factor, double[] a, double[] b) {
    Vertex node = block.steps[target].node;
    if (node.hasGradient && node.variesByRow) {
      block.math.multiply(a, b, block.scratch, block.count);
      pass(block, target, factor, block.scratch);
    } else if (node.hasGradient) {
      block.inputAdjoints[target] += factor * block.math.dot(a, b, block.count);
    }
  }

  /** Adds factor · amounts to the adjoint of a slot. */
  private static void pass(Block block, int target, double factor, double[] amounts) {
    Vertex node = block.steps[target].node;
    if (!node.hasGradient) {
      return;
    }
    double[] adjoint = block.adjoints[target];
    if (!node.variesByRow) {
      block.inputAdjoints[target] += factor * block.total(amounts);
    } else if (block.started[target]) {
      block.math.add(adjoint, factor, amounts, adjoint, block.count);
    } else {
      block.math.affine(amounts, factor, 0, adjoint, block.count);
      block.started[target] = true;
    }
  }
}
