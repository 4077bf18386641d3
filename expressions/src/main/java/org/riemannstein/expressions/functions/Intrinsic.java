package org.riemannstein.expressions.functions;

import java.util.Arrays;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.expressions.graph.Derivatives;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;

/**
 * A function that is also an operation of the graph, so that the compiler can rewrite it and run it
 * in vector loops.
 */
public record Intrinsic(String name, Op op) implements NumberFunction {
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
    Graph graph = Graph.folding();
    return new Derivatives(graph, true)
        .partial(
            op,
            index,
            Arrays.stream(arguments).mapToObj(graph::constant).toList(),
            graph.constant(value))
        .number();
  }
}
