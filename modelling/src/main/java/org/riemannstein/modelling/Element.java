package org.riemannstein.modelling;

import java.util.List;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;

/**
 * One copy of a parameter: a factor of the model's manifold, with its prior.
 *
 * @param name its name in results, such as theta[1]
 * @param declaration the statement that gives its prior
 * @param row its row in that statement
 * @param space where it lies
 * @param inputs the inputs that stand for its coordinates in the model's graph
 */
record Element(String name, Declaration declaration, int row, Manifold space, List<Vertex> inputs) {
  /** Returns the prior's own vertices, as they are for this copy. */
  List<Vertex> own(Graph graph, List<Vertex> ofAllRows) {
    return Substitution.atRow(graph, ofAllRows, row);
  }
}
