package org.riemannstein.expressions;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** A standard function that overflows or underflows long before its logarithm does. */
sealed interface LikelihoodFunction extends NumberFunction permits BesselFunction, NormalCdf {
  /** Returns a call in the form that is safe under a logarithm. */
  Scaled scaled(Graph graph, List<Vertex> operands);
}
