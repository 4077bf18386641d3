package org.riemannstein.expressions.graph;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** A standard function that overflows or underflows long before its logarithm does. */
public interface LikelihoodFunction extends NumberFunction {
  /** Returns a call in the form that is safe under a logarithm. */
  Scaled scaled(Graph graph, List<Vertex> operands);

  /** Returns whether 1 − f(z) is f(−z), which keeps its digits in the upper tail. */
  default boolean isSymmetricCdf() {
    return false;
  }
}
