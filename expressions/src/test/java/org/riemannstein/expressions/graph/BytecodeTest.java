package org.riemannstein.expressions.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.numerics.simd.Simd;

class BytecodeTest {
  /**
   * The interpreter is the independent source. The graph spans many methods, and mixes inlined
   * operations with others.
   */
  @Test
  void givesTheInterpretersDigits() {
    Graph graph = Graph.folding();
    RandomGenerator random = new SplittableRandom(1);
    List<Op> ops =
        List.of(Op.ADD, Op.MULTIPLY, Op.SIN, Op.COS, Op.HYPOT, Op.MAX, Op.DECAY, Op.ATAN2, Op.ABS);
    List<Vertex> all =
        new ArrayList<>(List.of(graph.input(0), graph.input(1), graph.constant(0.3)));
    while (all.size() < 8000) {
      Op op = ops.get(random.nextInt(ops.size()));
      all.add(
          graph.apply(
              Op.SIN,
              graph.apply(
                  op,
                  random
                      .ints(op.arity(), 0, all.size())
                      .mapToObj(all::get)
                      .toArray(Vertex[]::new))));
    }
    Vertex root =
        graph.sum(
            graph.multiply(
                graph.column(new double[] {1, 2}), all.stream().reduce(graph::add).orElseThrow()),
            2);
    double[] place = {0.7, -1.1};
    assertThat(new Gradient(graph, root, List.of(), 2, Simd.plain(), true).at(place))
        .containsExactly(new Gradient(graph, root, List.of(), 2, Simd.plain(), false).at(place))
        .doesNotContain(0.0, Double.NaN);
  }
}
