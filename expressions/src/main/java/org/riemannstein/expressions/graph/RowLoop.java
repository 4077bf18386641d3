package org.riemannstein.expressions.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;

/** Runs some reductions over the same rows in one pass, a block at a time. It is immutable. */
final class RowLoop {
  /** The arrays of a few dozen steps then fit the first-level cache. */
  private static final int BLOCK_ROWS = 256;

  /** Long loops take shorter blocks, to keep their working memory near this many numbers. */
  private static final int WORKING_NUMBERS = 1 << 19;

  /**
   * A reduction of the product of two slots into a slot of the tape. The second is −1 where there
   * is only one.
   */
  private record Result(Vertex reduction, int first, int second, int target) {}

  private final Step[] steps;
  private final Result[] results;
  private final BlockMath math;
  private final int rows;
  private final int blockRows;

  /** For each step that reads the tape, the slots that it reads there. */
  private final int[][] sources;

  /** By slot, then block, then row, because BlockMath reads from the start of an array. */
  private final double[][][] data;

  /** Takes reductions of one graph, and the slot on the tape of each vertex outside the loop. */
  RowLoop(Graph graph, List<Vertex> reductions, ToIntFunction<Vertex> tapeSlot, BlockMath math) {
    this.math = math;
    rows = reductions.get(0).rows;
    List<Vertex> bodies = new ArrayList<>();
    for (Vertex reduction : reductions) {
      bodies.addAll(isDotProduct(reduction) ? reduction.operand(0).operands : reduction.operands);
    }
    List<Vertex> fused = Fusion.fuse(graph, bodies);
    List<Vertex> order = Vertex.inOrder(fused, vertex -> vertex.isLoopStep());
    steps = Step.of(order);
    Iterator<Integer> slots = fused.stream().map(order::indexOf).iterator();
    results =
        reductions.stream()
            .map(
                own ->
                    new Result(
                        own,
                        slots.next(),
                        isDotProduct(own) ? slots.next() : -1,
                        tapeSlot.applyAsInt(own)))
            .toArray(Result[]::new);
    blockRows = Math.max(1, Math.min(rows, Math.min(BLOCK_ROWS, WORKING_NUMBERS / steps.length)));
    sources =
        order.stream()
            .map(
                vertex ->
                    (vertex.op == Op.GATHER
                            ? vertex.operands
                            : vertex.variesByRow ? List.<Vertex>of() : List.of(vertex))
                        .stream().mapToInt(tapeSlot).toArray())
            .toArray(int[][]::new);
    data =
        order.stream()
            .map(
                vertex ->
                    vertex.variesByRow && !vertex.variesByPoint
                        ? inBlocks(BlockOps.evaluate(vertex))
                        : new double[0][])
            .toArray(double[][][]::new);
  }

  private static boolean isDotProduct(Vertex reduction) {
    Vertex body = reduction.operand(0);
    return reduction.op == Op.ROW_SUM
        && body.op == Op.MULTIPLY
        && body.operand(0).variesByRow
        && body.operand(1).variesByRow;
  }

  private double[][] inBlocks(double[] column) {
    return IntStream.iterate(0, from -> from < rows, from -> from + blockRows)
        .mapToObj(from -> Arrays.copyOfRange(column, from, from + blockRows))
        .toArray(double[][]::new);
  }

  /** Returns one caller's arrays: one for each slot, and then one of ones. */
  double[][] buffers() {
    double[][] values = new double[steps.length + 1][blockRows];
    Arrays.fill(values[steps.length], 1);
    return values;
  }

  void run(double[] tape, double[][] values) {
    for (Result result : results) {
      Op op = result.reduction.op;
      Arrays.fill(
          tape,
          result.target,
          result.target + (op == Op.SCATTER ? (int) result.reduction.number : 1),
          op == Op.ROW_SHIFT ? -Double.MAX_VALUE : 0);
    }
    for (int from = 0; from < rows; from += blockRows) {
      int count = Math.min(blockRows, rows - from);
      for (int slot = 0; slot < steps.length; slot++) {
        compute(slot, tape, values, from, count);
      }
      for (Result result : results) {
        reduce(result, tape, values, from, count);
      }
    }
  }

  private void compute(int slot, double[] tape, double[][] values, int from, int count) {
    Step step = steps[slot];
    if (!step.node.variesByRow) {
      if (from == 0 && Double.compare(values[slot][0], tape[sources[slot][0]]) != 0) {
        Arrays.fill(values[slot], tape[sources[slot][0]]);
      }
    } else if (!step.node.variesByPoint) {
      values[slot] = data[slot][from / blockRows];
    } else {
      switch (step.node.op) {
        case GATHER ->
            gather(tape, sources[slot], step.node.payload.positions(), from, values[slot], count);
        case AFFINE ->
            math.affine(values[step.a], values[step.b][0], values[step.c][0], values[slot], count);
        case ADD_MULTIPLE ->
            math.add(values[step.a], values[step.b][0], values[step.c], values[slot], count);
        default -> BlockOps.apply(step, values, values[slot], count, math);
      }
    }
  }

  private static void gather(
      double[] tape, int[] slots, int[] positions, int from, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = tape[slots[positions[from + i]]];
    }
  }

  private void reduce(Result result, double[] tape, double[][] values, int from, int count) {
    double[] own = values[result.first];
    switch (result.reduction.op) {
      case ROW_SUM ->
          tape[result.target] +=
              math.dot(own, values[result.second < 0 ? steps.length : result.second], count);
      case SCATTER ->
          scatter(own, result.reduction.payload.positions(), from, count, tape, result.target);
      default -> {
        // A NaN is passed over here, and shows in the sum that uses the shift.
        for (int i = 0; i < count; i++) {
          tape[result.target] =
              own[i] > tape[result.target] ? Op.shift(own[i], own[i]) : tape[result.target];
        }
      }
    }
  }

  private static void scatter(
      double[] own, int[] positions, int from, int count, double[] tape, int target) {
    for (int i = 0; i < count; i++) {
      tape[target + positions[from + i]] += own[i];
    }
  }
}
