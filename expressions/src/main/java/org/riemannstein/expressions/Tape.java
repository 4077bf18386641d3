package org.riemannstein.expressions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** Evaluates a node one number at a time, and differentiates it in reverse. It is immutable. */
final class Tape {
  private static final double[] NONE = {};
  private final Step[] steps;

  Tape(Vertex root) {
    steps = Step.of(root.inOrder(node -> true));
  }

  double value(double[] coordinates, double[] columns) {
    return forward(coordinates, columns, new double[steps.length]);
  }

  /** Returns the value at each row of a tape that reads no coordinates. */
  double[] valuesByRow(List<double[]> columns, int rows) {
    double[] results = new double[rows];
    double[] row = new double[columns.size()];
    double[] values = new double[steps.length];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < row.length; k++) {
        row[k] = columns.get(k)[i];
      }
      results[i] = forward(NONE, row, values);
    }
    return results;
  }

  double[] gradient(double[] coordinates, double[] columns) {
    double[] values = new double[steps.length];
    double[][] loopPartials = new double[steps.length][];
    for (int slot = 0; slot < steps.length; slot++) {
      Step step = steps[slot];
      RowLoop loop = step.node.loop;
      // A loop finds its derivatives in the same pass as its sum, while a block is in cache.
      if (loop != null && step.node.hasGradient) {
        loopPartials[slot] = new double[step.operands.length];
        values[slot] = loop.sumAndDifferentiate(inputs(step, values), loopPartials[slot]);
      } else {
        values[slot] = compute(step, coordinates, columns, values);
      }
    }
    double[] gradient = new double[coordinates.length];
    double[] adjoints = new double[steps.length];
    adjoints[steps.length - 1] = 1;
    for (int slot = steps.length - 1; slot >= 0; slot--) {
      Step step = steps[slot];
      Op op = step.node.op;
      if (adjoints[slot] == 0 || !step.node.hasGradient) {
        continue;
      }
      if (op == Op.COORDINATE) {
        gradient[(int) step.node.number] = adjoints[slot];
      }
      for (int k = 0; k < step.operands.length; k++) {
        if (steps[step.operands[k]].node.hasGradient) {
          double partial =
              op == Op.ROW_SUM ? loopPartials[slot][k] : partial(step, k, values, values[slot]);
          adjoints[step.operands[k]] += Op.chain(adjoints[slot], partial);
        }
      }
    }
    return gradient;
  }

  private static double partial(Step step, int operand, double[] values, double value) {
    NumberFunction function = step.node.function;
    return function != null
        ? function.partial(operand, inputs(step, values), value)
        : step.node.op.partial(operand, values[step.a], values[step.b], values[step.c], value);
  }

  private double forward(double[] coordinates, double[] columns, double[] values) {
    for (int slot = 0; slot < steps.length; slot++) {
      values[slot] = compute(steps[slot], coordinates, columns, values);
    }
    return values[steps.length - 1];
  }

  private static double compute(
      Step step, double[] coordinates, double[] columns, double[] values) {
    Vertex node = step.node;
    if (node.loop != null) {
      double[] inputs = inputs(step, values);
      return node.op == Op.ROW_SUM ? node.loop.sum(inputs) : node.loop.shift(inputs);
    }
    return switch (node.op) {
      case CALL -> requireNonNull(node.function).value(inputs(step, values));
      case CONSTANT -> node.number;
      case COORDINATE -> coordinates[(int) node.number];
      case COLUMN -> columns[(int) node.number];
      default -> node.op.apply(values[step.a], values[step.b], values[step.c]);
    };
  }

  private static double[] inputs(Step step, double[] values) {
    double[] inputs = new double[step.operands.length];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = values[step.operands[k]];
    }
    return inputs;
  }
}
