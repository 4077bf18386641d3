package org.riemannstein.expressions.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.compute.BlockMath;

/**
 * A number with its derivatives, and any further values, from one pass. Where a derivative is NaN,
 * a slower pass takes 0 · ∞ to be 0. It is immutable.
 */
public final class Gradient {
  private final int first;
  private final int inputs;
  private final Tape quick;
  private final Supplier<Tape> guarded;

  /**
   * Differentiates a vertex of a {@linkplain Graph#folding folding} graph in its first inputs, at
   * most so many.
   */
  public Gradient(
      Graph graph,
      Vertex root,
      List<Vertex> further,
      int mostInputs,
      BlockMath math,
      boolean isCompiled) {
    inputs =
        Math.min(
            mostInputs,
            root.inOrder(Vertex::variesByPoint).stream()
                .filter(own -> own.op == Op.INPUT)
                .mapToInt(own -> (int) own.number + 1)
                .max()
                .orElse(0));
    Function<Boolean, List<Vertex>> roots =
        isGuarded ->
            Stream.of(
                    List.of(root),
                    further,
                    new Derivatives(graph, isGuarded).gradient(root, inputs))
                .flatMap(List::stream)
                .toList();
    first = 1 + further.size();
    quick = new Tape(graph, roots.apply(false), math, isCompiled);
    guarded = graph.lazily(() -> new Tape(graph, roots.apply(true), math));
  }

  /** Returns the derivatives in all inputs. Several threads may call it at once. */
  public double[] at(double[] place) {
    double[] all = quick.evaluate(place);
    return Arrays.copyOfRange(
        Double.isNaN(Arrays.stream(all, first, all.length).sum())
            ? guarded.get().evaluate(place)
            : all,
        first,
        first + place.length);
  }

  /** One thread's working memory, with which an evaluation allocates nothing. */
  public final class Workspace {
    private final Tape.Evaluator evaluator = quick.new Evaluator();

    /**
     * Returns the number, and writes its derivatives. It leaves alone those in the last inputs, if
     * the number does not depend on them.
     */
    public double evaluate(double[] place, double[] derivatives) {
      evaluator.run(place);
      evaluator.copy(first, derivatives, inputs);
      double sum = 0;
      for (int k = 0; k < inputs; k++) {
        sum += derivatives[k];
      }
      double value = evaluator.output(0);
      if (Double.isNaN(sum) && Double.isFinite(value)) {
        System.arraycopy(guarded.get().evaluate(place), first, derivatives, 0, inputs);
      }
      return value;
    }

    /** Returns the further values, as they were at the last evaluation. */
    public double[] further() {
      double[] values = new double[first - 1];
      evaluator.copy(1, values, values.length);
      return values;
    }
  }
}
