package org.riemannstein.expressions.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.numerics.sample.Indices;

/** Rebuilds vertices with their inputs or their rows replaced. */
public final class Substitution {
  private Substitution() {}

  /** Returns the same formulas of other inputs. */
  public static List<Vertex> ofInputs(Graph graph, List<Vertex> roots, IntFunction<Vertex> inputs) {
    return rebuild(
        roots,
        vertex -> vertex.variesByPoint,
        (vertex, operands) ->
            vertex.op == Op.INPUT
                ? inputs.apply((int) vertex.number)
                : graph.like(vertex, operands));
  }

  /** Returns the same formula in another graph. */
  public static Vertex copy(Graph graph, Vertex root) {
    return rebuild(List.of(root), vertex -> true, graph::like).get(0);
  }

  /** Returns their values at one row. */
  public static List<Vertex> atRow(Graph graph, List<Vertex> roots, int row) {
    return byRow(
        graph,
        roots,
        leaf ->
            leaf.op == Op.COLUMN
                ? graph.constant(leaf.payload.column()[row])
                : leaf.operand(leaf.payload.positions()[row]));
  }

  /** Returns their values at some rows, which become the rows of the result. */
  public static List<Vertex> atRows(Graph graph, List<Vertex> roots, int[] rows) {
    return byRow(
        graph,
        roots,
        leaf ->
            leaf.op == Op.COLUMN
                ? graph.column(Indices.pick(leaf.payload.column(), rows))
                : graph.gather(leaf.operands, Indices.pick(leaf.payload.positions(), rows)));
  }

  /** Writes out each sum whose rows together take at most so many operations. */
  public static Vertex unrolled(Graph graph, Vertex root, int mostOperations) {
    return rebuild(
            List.of(root),
            vertex -> true,
            (vertex, operands) -> {
              if (vertex.op != Op.ROW_SUM
                  || (long) vertex.rows
                          * operands.get(0).inOrder(Vertex::isLoopStep).stream()
                              .filter(Vertex::isMixed)
                              .count()
                      > mostOperations
                  || !operands.get(0).isMixed()) {
                return graph.like(vertex, operands);
              }
              return IntStream.range(0, vertex.rows)
                  .mapToObj(row -> atRow(graph, operands, row).get(0))
                  .reduce(graph.constant(0), graph::add);
            })
        .get(0);
  }

  private static List<Vertex> byRow(Graph graph, List<Vertex> roots, UnaryOperator<Vertex> leaves) {
    Map<Vertex, Vertex> made = new HashMap<>();
    for (Vertex vertex : Vertex.inOrder(roots, own -> own.variesByRow && own.op != Op.GATHER)) {
      if (vertex.variesByRow) {
        made.put(
            vertex,
            vertex.op == Op.COLUMN || vertex.op == Op.GATHER
                ? leaves.apply(vertex)
                : graph.like(vertex, replaced(vertex.operands, made)));
      }
    }
    return replaced(roots, made);
  }

  /** Makes anew, operands first, each vertex that may change. */
  static List<Vertex> rebuild(
      List<Vertex> roots,
      Predicate<Vertex> mayChange,
      BiFunction<Vertex, List<Vertex>, Vertex> maker) {
    Map<Vertex, Vertex> made = new HashMap<>();
    for (Vertex vertex : Vertex.inOrder(roots, mayChange)) {
      if (mayChange.test(vertex)) {
        made.put(vertex, maker.apply(vertex, replaced(vertex.operands, made)));
      }
    }
    return replaced(roots, made);
  }

  private static List<Vertex> replaced(List<Vertex> vertices, Map<Vertex, Vertex> made) {
    List<Vertex> replaced = new ArrayList<>(vertices.size());
    for (Vertex vertex : vertices) {
      replaced.add(made.getOrDefault(vertex, vertex));
    }
    return replaced;
  }
}
