package org.riemannstein.expressions.laws;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/** A law of numbers, given that they lie between two bounds. */
record TruncatedDistribution(
    Graph graph, int rows, Support support, Distribution whole, Vertex logMass)
    implements Distribution {
  /** A draw is tried so often before the bounds are taken to hold no mass. */
  private static final int MOST_TRIES = 1_000_000;

  static Distribution of(Graph graph, Distribution whole, Tensor from, Tensor to) {
    Support own = whole.support();
    Vertex lower =
        own.lower().is(Double.NEGATIVE_INFINITY)
            ? from.number()
            : graph.apply(Op.MAX, from.number(), own.lower());
    Vertex upper =
        own.upper().is(Double.POSITIVE_INFINITY)
            ? to.number()
            : graph.apply(Op.MIN, to.number(), own.upper());
    List<Vertex> atLower =
        whole
            .tails(
                own.isDiscrete()
                    ? graph.add(graph.apply(Op.CEIL, lower), graph.constant(-1))
                    : lower)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "needs a law of numbers whose tails are known, and this is none; write the"
                            + " bound with target +="));
    Vertex ordered = graph.apply(own.isDiscrete() ? Op.AT_MOST : Op.LESS, lower, upper);
    if (!ordered.variesByPoint() && Doubles.min(Lowering.valuesOf(ordered)) == 0) {
      throw new InvalidInputException(
          "leaves no room between its bounds; put the lower first, within the law's own range");
    }
    List<Vertex> atUpper =
        whole.tails(own.isDiscrete() ? graph.apply(Op.FLOOR, upper) : upper).orElseThrow();
    // The difference is taken in the lighter tail, where it keeps its digits.
    Vertex between =
        graph.apply(
            Op.IF,
            graph.apply(Op.LESS, atLower.get(0), atLower.get(1)),
            logDifference(graph, atUpper.get(0), atLower.get(0)),
            logDifference(graph, atLower.get(1), atUpper.get(1)));
    Vertex logMass =
        lower == own.lower()
            ? (upper == own.upper() ? graph.constant(0) : atUpper.get(0))
            : upper == own.upper() ? atLower.get(1) : between;
    return new TruncatedDistribution(
        graph,
        Broadcasting.sharedRows(List.of(whole.rows(), from.rows(), to.rows())),
        new Support(own.space(), own.isDiscrete(), lower, upper),
        whole,
        logMass);
  }

  private static Vertex logDifference(Graph graph, Vertex larger, Vertex smaller) {
    return graph.add(
        larger,
        graph.apply(Op.LOG, graph.negate(graph.apply(Op.EXPM1, graph.subtract(smaller, larger)))));
  }

  @Override
  public Vertex logDensity(List<Vertex> value) {
    return graph.subtract(whole.logDensity(value), logMass);
  }

  @Override
  public List<Vertex> arguments() {
    return Stream.concat(Stream.of(support.lower(), support.upper()), whole.arguments().stream())
        .toList();
  }

  @Override
  public double[] draw(double[] arguments, RandomGenerator random) {
    double[] own = Arrays.copyOfRange(arguments, 2, arguments.length);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double[] trial = whole.draw(own, random);
      if (trial[0] >= arguments[0] && trial[0] <= arguments[1]) {
        return trial;
      }
    }
    throw new InvalidInputException(
        "a truncated law has under a millionth of its mass between its bounds, so it cannot be"
            + " drawn from; move the bounds or the law");
  }
}
