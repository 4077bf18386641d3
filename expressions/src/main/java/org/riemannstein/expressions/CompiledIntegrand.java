package org.riemannstein.expressions;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.expressions.graph.BlockTape;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/** An integrand for many points at once, with the edges at which its formula switches. */
final class CompiledIntegrand implements Observable {
  /** Each edge is evaluated at every node. A formula with more is left to the halving of cells. */
  private static final int MOST_EDGES = 12;

  /** Distances are written with these. A call may be acos, angle or a plugin's function. */
  private static final Set<Op> CUSPED = Set.of(Op.SQRT, Op.HYPOT, Op.CALL);

  private final BlockTape tape;
  private final List<Observable> edges;
  private final boolean mayHaveCusps;

  private CompiledIntegrand(Graph graph, Vertex root, List<Observable> edges) {
    tape = new BlockTape(graph, root);
    this.edges = edges;
    mayHaveCusps =
        root.inOrder(inner -> true).stream()
            .anyMatch(node -> node.variesByPoint() && CUSPED.contains(node.op()));
  }

  static Observable of(Graph graph, Vertex root, Coordinates coordinates) {
    Set<Vertex> edges = new LinkedHashSet<>();
    for (Vertex node : root.inOrder(inner -> true)) {
      edgeOf(graph, node).ifPresent(edges::add);
    }
    // An angle that no sine or cosine shields jumps where it wraps round.
    for (Vertex node : root.inOrder(inner -> inner.op() != Op.SIN && inner.op() != Op.COS)) {
      if (node.op() == Op.INPUT && coordinates.isAngle((int) node.number())) {
        edges.add(graph.apply(Op.SIN, node));
      }
    }
    return new CompiledIntegrand(
        graph,
        root,
        edges.stream()
            .filter(edge -> edge.variesByPoint() && !edge.variesByRow())
            .limit(MOST_EDGES)
            .<Observable>map(edge -> new CompiledIntegrand(graph, edge, List.of()))
            .toList());
  }

  private static Optional<Vertex> edgeOf(Graph graph, Vertex node) {
    return Optional.ofNullable(
        switch (node.op()) {
          case LESS, AT_MOST, GREATER, AT_LEAST, MIN, MAX ->
              graph.subtract(node.operand(0), node.operand(1));
          case ABS, SIGN, ATAN2 -> node.operand(0);
          case FLOOR, CEIL ->
              graph.apply(Op.SIN, graph.multiply(graph.constant(Math.PI), node.operand(0)));
          default -> null;
        });
  }

  @Override
  public double[] at(List<double[]> places) {
    return tape.values(places);
  }

  @Override
  public List<Observable> edges() {
    return edges;
  }

  @Override
  public boolean mayHaveCusps() {
    return mayHaveCusps;
  }

  @Override
  public double cost() {
    return tape.cost() + edges.stream().mapToDouble(edge -> 100 + edge.cost()).sum();
  }
}
