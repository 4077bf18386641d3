package org.riemannstein.expressions;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.expressions.graph.BlockTape;
import org.riemannstein.expressions.graph.Gradient;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Tape;
import org.riemannstein.expressions.graph.Vertex;

/**
 * A number with its data bound, and its gradient. Each form is made when it is first needed.
 * Several threads may call it at once.
 */
public final class DensityProgram {
  /** Each costs a climb in the search for modes. */
  private static final int MOST_EXPONENTS = 32;

  private final Graph graph;
  private final Vertex root;
  private final BlockMath math;
  private final Supplier<Tape> values;
  private final Supplier<BlockTape> blocks;
  private final Supplier<Gradient> gradient;

  /** Takes a vertex as it was written. */
  public DensityProgram(Vertex written, BlockMath math) {
    this(Graph.folding(), graph -> Lowering.into(graph, List.of(written)).get(0), math);
  }

  private DensityProgram(Graph graph, Function<Graph, Vertex> lowered, BlockMath math) {
    this.graph = graph;
    this.math = math;
    root = lowered.apply(graph);
    values = graph.lazily(() -> new Tape(graph, List.of(root), math));
    blocks = graph.lazily(() -> new BlockTape(graph, root));
    gradient =
        graph.lazily(() -> new Gradient(graph, root, List.of(), Integer.MAX_VALUE, math, false));
  }

  /** Returns the form for many points at once. */
  public BlockTape blocks() {
    return blocks.get();
  }

  /**
   * Returns what stands in each exponential outside a sum over rows. In a mixture those are the
   * logs of its parts.
   */
  List<DensityProgram> exponents() {
    return root.inOrder(node -> node.op() != Op.ROW_SUM && node.op() != Op.ROW_SHIFT).stream()
        .flatMap(
            node ->
                node.op() == Op.EXP
                    ? Stream.of(node.operand(0))
                    : node.op() == Op.LOG_ADD_EXP
                        ? Stream.of(node.operand(0), node.operand(1))
                        : Stream.empty())
        .filter(node -> node.hasGradient() && !node.variesByRow() && node.op() != Op.LOG_ADD_EXP)
        .distinct()
        .limit(MOST_EXPONENTS)
        .map(node -> new DensityProgram(graph, any -> node, math))
        .toList();
  }

  /** Returns the value at some inputs. */
  public double value(double[] inputs) {
    return values.get().evaluate(inputs)[0];
  }

  /** Returns the partial derivatives in those inputs, in a new array. */
  public double[] gradient(double[] inputs) {
    return gradient.get().at(inputs);
  }
}
