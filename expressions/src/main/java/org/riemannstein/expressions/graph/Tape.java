package org.riemannstein.expressions.graph;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;

/**
 * Evaluates some vertices at one point: single numbers in turn, and between them the loops over
 * rows. It is immutable.
 */
public final class Tape {
  /** A run of steps on single numbers. */
  interface Stage {
    void run(double[] slots, Evaluator evaluator);
  }

  private final Map<Vertex, Integer> slots = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<RowLoop> loops = new ArrayList<>();
  private final Stage[] stages;
  private final int[] outputs;
  private final double[] constants;
  private int size;

  /** Allocating an evaluator would cost as much as a short run, so callers take turns with them. */
  private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

  /**
   * Interprets some vertices of a {@linkplain Graph#folding folding} graph, none of which varies by
   * row.
   */
  public Tape(Graph graph, List<Vertex> roots, BlockMath math) {
    this(graph, roots, math, false);
  }

  /**
   * Does the same, in JVM bytecode if it {@code isCompiled}. That repays itself over some thousands
   * of evaluations.
   */
  public Tape(Graph graph, List<Vertex> roots, BlockMath math, boolean isCompiled) {
    List<Stage> made = new ArrayList<>();
    List<List<Vertex>> levels = levels(roots);
    levels.stream().flatMap(List::stream).forEach(this::allocate);
    // Fusing a loop's factors adds steps of its own, so a level's loops are made before its steps.
    List<int[]> ranges = new ArrayList<>();
    Set<Integer> readByLoops = new HashSet<>();
    for (int level = 0; level < levels.size(); level += 2) {
      int from = steps.size();
      levels.get(level).forEach(this::append);
      int firstLoop = loops.size();
      for (List<Vertex> reductions :
          Multimaps.asMap(
                  Multimaps.index(
                      level + 1 < levels.size() ? levels.get(level + 1) : List.<Vertex>of(),
                      own -> own.rows))
              .values()) {
        loops.add(
            new RowLoop(
                graph,
                reductions,
                vertex -> {
                  vertex.inOrder(own -> !slots.containsKey(own)).stream()
                      .filter(own -> !slots.containsKey(own))
                      .toList()
                      .forEach(
                          own -> {
                            allocate(own);
                            append(own);
                          });
                  readByLoops.add(slotOf(vertex));
                  return slotOf(vertex);
                },
                math));
      }
      ranges.add(new int[] {from, steps.size(), firstLoop, loops.size()});
    }
    outputs = roots.stream().mapToInt(this::slotOf).toArray();
    Arrays.stream(outputs).forEach(readByLoops::add);
    Optional<Bytecode> code =
        isCompiled ? Optional.of(new Bytecode(steps, this::slotOf, readByLoops)) : Optional.empty();
    for (int[] range : ranges) {
      made.add(
          code.map(own -> own.compile(range[0], range[1]))
              .orElse((values, evaluator) -> evaluator.interpret(range[0], range[1])));
      IntStream.range(range[2], range[3])
          .forEach(
              k -> made.add((values, evaluator) -> loops.get(k).run(values, evaluator.buffers[k])));
    }
    stages = made.toArray(Stage[]::new);
    constants = new double[size];
    slots.forEach(
        (vertex, slot) -> {
          if (vertex.isConstant()) {
            constants[slot] = vertex.number;
          }
        });
  }

  /** Even levels hold single numbers, and odd ones the reductions that need only lower levels. */
  private static List<List<Vertex>> levels(List<Vertex> roots) {
    Map<Vertex, Integer> known = new HashMap<>();
    List<List<Vertex>> levels = new ArrayList<>();
    for (Vertex vertex : Vertex.inOrder(roots, own -> own.variesByPoint)) {
      int level = 0;
      for (Vertex operand : vertex.operands) {
        level = Math.max(level, (known.getOrDefault(operand, 0) + 1) / 2 * 2);
      }
      level += vertex.op.isReduction() ? 1 : 0;
      known.put(vertex, level);
      while (levels.size() <= level) {
        levels.add(new ArrayList<>());
      }
      if (!vertex.variesByRow) {
        levels.get(level).add(vertex);
      }
    }
    return levels;
  }

  private void allocate(Vertex vertex) {
    slots.put(
        vertex, vertex.op == Op.ELEMENT ? slotOf(vertex.operand(0)) + (int) vertex.number : size);
    size += vertex.op == Op.SCATTER ? (int) vertex.number : vertex.op == Op.ELEMENT ? 0 : 1;
  }

  private void append(Vertex vertex) {
    if (!vertex.isConstant() && vertex.op != Op.ELEMENT) {
      steps.add(new Step(vertex, vertex.operands.stream().mapToInt(this::slotOf).toArray()));
    }
  }

  private int slotOf(Vertex vertex) {
    return requireNonNull(slots.get(vertex));
  }

  /** Returns the roots' values. Several threads may call it at once. */
  public double[] evaluate(double[] inputs) {
    Evaluator polled = idle.poll();
    Evaluator evaluator = polled == null ? new Evaluator() : polled;
    double[] values = new double[outputs.length];
    evaluator.run(inputs);
    evaluator.copy(0, values, values.length);
    idle.add(evaluator);
    return values;
  }

  /** One thread's working memory, with which an evaluation allocates nothing. */
  public final class Evaluator {
    private final double[] values = constants.clone();
    private final double[][][] buffers =
        loops.stream().map(RowLoop::buffers).toArray(double[][][]::new);
    private final double[][] arguments =
        steps.stream().map(Step::arguments).toArray(double[][]::new);
    private final int[] targets = steps.stream().mapToInt(step -> slotOf(step.node)).toArray();
    double[] inputs = {};

    /** Evaluates the roots. */
    public void run(double[] given) {
      inputs = given;
      for (Stage stage : stages) {
        stage.run(values, this);
      }
    }

    /** Returns one root's value. */
    public double output(int root) {
      return values[outputs[root]];
    }

    /** Copies so many roots' values, from one on. */
    public void copy(int first, double[] out, int count) {
      for (int k = 0; k < count; k++) {
        out[k] = values[outputs[first + k]];
      }
    }

    void interpret(int from, int to) {
      for (int k = from; k < to; k++) {
        Step step = steps.get(k);
        if (step.node.op == Op.CALL) {
          for (int i = 0; i < arguments[k].length; i++) {
            arguments[k][i] = values[step.operands[i]];
          }
          values[targets[k]] = step.call(arguments[k], values[step.last]);
        } else {
          values[targets[k]] =
              step.node.op == Op.INPUT
                  ? inputs[(int) step.node.number]
                  : step.node.op.apply(values[step.a], values[step.b], values[step.c]);
        }
      }
    }
  }
}
