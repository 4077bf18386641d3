package org.riemannstein.expressions.graph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.numerics.simd.Simd;

/**
 * Evaluates a node at many points at once, one operation at a time, in loops that the JIT
 * vectorises. It is immutable.
 */
public final class BlockTape {
  /** A few dozen arrays of this length fit the first-level cache. */
  private static final int BLOCK = 256;

  /**
   * With more exponentials and logs than this for each point, the vector loops repay their
   * compiling.
   */
  private static final double MANY_EXPONENTIALS = 16;

  /** A caller who asks for fewer at once, as cubature does in the plane, is soon finished. */
  private static final double LONG_CALL = 16_000;

  private final Map<Vertex, Integer> slots = new HashMap<>();
  private final Step[] steps;
  private final Map<Vertex, Loop> loops = new HashMap<>();
  private final double exponentials;
  private final double otherCost;

  /** A reduction's steps, and by slot its data. Those that do not vary by row read the tape. */
  private record Loop(Step[] steps, double[][] data) {}

  /** Takes a vertex of a {@linkplain Graph#folding folding} graph. */
  public BlockTape(Graph graph, Vertex root) {
    Set<Vertex> order = new LinkedHashSet<>();
    for (Vertex node : root.inOrder(own -> own.variesByPoint)) {
      if (node.op.isReduction()) {
        List<Vertex> body = Fusion.fuse(graph, node.operands).get(0).inOrder(Vertex::isMixed);
        // Fusing makes factors of its own, which must come before their loop.
        order.addAll(
            Vertex.inOrder(
                body.stream().filter(own -> !own.variesByRow).toList(),
                own -> !order.contains(own)));
        loops.put(
            node,
            new Loop(
                Step.of(body),
                body.stream()
                    .map(
                        own ->
                            own.variesByRow && !own.variesByPoint
                                ? BlockOps.evaluate(own)
                                : new double[0])
                    .toArray(double[][]::new)));
      }
      if (!node.variesByRow) {
        order.add(node);
      }
    }
    steps = Step.of(List.copyOf(order));
    for (Step step : steps) {
      slots.put(step.node, slots.size());
    }
    exponentials = total(op -> isExponential(op) ? 1 : 0);
    otherCost = total(op -> isExponential(op) ? 0 : op.isFunction() || op == Op.CALL ? 25 : 0.5);
  }

  private static boolean isExponential(Op op) {
    return op == Op.EXP || op == Op.LOG || op == Op.LOG1P || op == Op.DECAY;
  }

  private double total(ToDoubleFunction<Op> cost) {
    double total = 0;
    for (Step step : steps) {
      Loop loop = loops.get(step.node);
      total +=
          loop == null
              ? cost.applyAsDouble(step.node.op)
              : step.node.rows
                  * Arrays.stream(loop.steps())
                      .filter(own -> own.node.isMixed())
                      .mapToDouble(own -> cost.applyAsDouble(own.node.op))
                      .sum();
    }
    return total;
  }

  /** Returns the work of one point, in the units of {@link CheapDensity#cost}. */
  public double cost() {
    return otherCost + exponentials * (exponentials > MANY_EXPONENTIALS ? 6 : 25);
  }

  /** Returns the value at each of some lists of inputs. */
  public double[] values(List<double[]> places) {
    boolean isLong = exponentials > MANY_EXPONENTIALS && exponentials * places.size() > LONG_CALL;
    BlockMath math = isLong ? Simd.best() : Simd.plain();
    double[] results = new double[places.size()];
    for (int from = 0; from < results.length; from += BLOCK) {
      int count = Math.min(BLOCK, results.length - from);
      double[][] values = new double[steps.length][count];

      for (int slot = 0; slot < steps.length; slot++) {
        Vertex node = steps[slot].node;
        if (node.op == Op.CONSTANT) {
          Arrays.fill(values[slot], node.number);
        } else if (node.op == Op.INPUT) {
          gather(places, from, (int) node.number, values[slot]);
        } else if (!node.op.isReduction()) {
          BlockOps.apply(steps[slot], values, values[slot], count, math);
        } else {
          reduce(node, values, values[slot], math);
        }
      }
      System.arraycopy(values[steps.length - 1], 0, results, from, count);
    }
    return results;
  }

  private static void gather(List<double[]> places, int from, int index, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = places.get(from + i)[index];
    }
  }

  private void reduce(Vertex reduction, double[][] outer, double[] out, BlockMath math) {
    Loop loop = requireNonNull(loops.get(reduction));
    Step[] body = loop.steps();
    double[][] values =
        Arrays.stream(body)
            .map(
                step ->
                    step.node.variesByRow
                        ? new double[out.length]
                        : outer[requireNonNull(slots.get(step.node))])
            .toArray(double[][]::new);
    Arrays.fill(out, reduction.op == Op.ROW_SUM ? 0 : -Double.MAX_VALUE);
    for (int row = 0; row < reduction.rows; row++) {
      for (int slot = 0; slot < body.length; slot++) {
        Vertex node = body[slot].node;
        if (node.isLoopStep()) {
          BlockOps.apply(body[slot], values, values[slot], out.length, math);
        } else if (node.op == Op.GATHER) {
          values[slot] = values[body[slot].operands[node.payload.positions()[row]]];
        } else if (node.variesByRow) {
          Arrays.fill(values[slot], loop.data()[slot][row]);
        }
      }
      if (reduction.op == Op.ROW_SUM) {
        BlockOps.add(out, values[body.length - 1], out, out.length);
      } else {
        raise(out, values[body.length - 1]);
      }
    }
  }

  /** Raises each entry to the other's, where that is larger and finite. */
  private static void raise(double[] largest, double[] other) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = other[i] > largest[i] && other[i] <= Double.MAX_VALUE ? other[i] : largest[i];
    }
  }
}
