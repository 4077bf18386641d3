package org.riemannstein.expressions;

import java.util.Arrays;
import org.riemannstein.api.formula.NumberFunction;

/**
 * A function that is also an operation of the graph, so that the compiler can rewrite it and run it
 * in vector loops.
 */
record Intrinsic(String name, Op op) implements NumberFunction {
  @Override
  public int arity() {
    return op.arity();
  }

  @Override
  public double value(double[] arguments) {
    double[] all = Arrays.copyOf(arguments, 3);
    return op.apply(all[0], all[1], all[2]);
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    double[] all = Arrays.copyOf(arguments, 3);
    return op.partial(index, all[0], all[1], all[2], value);
  }
}
