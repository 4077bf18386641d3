package org.riemannstein.expressions.laws;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/**
 * A law with its arguments, or one for each of some rows. Its vertices vary by row if it has rows.
 */
public interface Distribution {
  /**
   * Where a law's values lie.
   *
   * @param space the manifold, unless the values are single numbers
   * @param isDiscrete whether those are whole
   * @param lower their lower bound
   * @param upper their upper bound
   */
  record Support(Optional<Manifold> space, boolean isDiscrete, Vertex lower, Vertex upper) {
    /** Returns the shape of one value. */
    public List<Integer> shape() {
      return space.map(Tensor::shapeOf).orElse(List.of());
    }
  }

  /** Returns its number of rows, or {@link Tensor#SINGLE}. */
  int rows();

  /** Returns where its values lie. */
  Support support();

  /** Returns the log density at the entries of a value that lies there. */
  Vertex logDensity(List<Vertex> value);

  /** Returns the numbers that a draw needs. */
  List<Vertex> arguments();

  /** Returns a draw, given those numbers. */
  double[] draw(double[] arguments, RandomGenerator random);

  /** Returns the logs of P(X ≤ x) and of P(X &gt; x), where they are known. */
  default Optional<List<Vertex>> tails(Vertex x) {
    return Optional.empty();
  }

  /**
   * Returns the location of each unconstrained coordinate and then its scale, where they are known.
   */
  default List<Vertex> locationScale() {
    return List.of();
  }

  /** Returns the log density at a value that may lie outside the bounds. */
  default Vertex boundedLogDensity(Graph graph, List<Vertex> value) {
    Support support = support();
    Vertex inside = graph.constant(1);
    if (!support.lower.is(Double.NEGATIVE_INFINITY)) {
      inside = graph.apply(Op.AT_LEAST, value.get(0), support.lower);
    }
    if (!support.upper.is(Double.POSITIVE_INFINITY)) {
      inside = graph.multiply(inside, graph.apply(Op.AT_MOST, value.get(0), support.upper));
    }
    return graph.apply(Op.IF, inside, logDensity(value), graph.constant(Double.NEGATIVE_INFINITY));
  }
}
