package org.riemannstein.expressions.laws;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/** A finite mixture, with its labels summed out. */
record MixtureDistribution(
    Graph graph, int rows, Support support, List<Vertex> weights, List<Distribution> parts)
    implements Distribution {
  /** For two parts, one number will do as the first one's weight. */
  static Distribution of(Broadcasting layout, Tensor given, List<Distribution> parts) {
    Graph graph = layout.graph();
    Tensor weights;
    if (parts.size() == 2 && given.shape().isEmpty() && given.rows() != 2) {
      Vertex first = LawArguments.checked(layout, LawArgument.Kind.PROBABILITY, given).number();
      weights =
          Tensor.of(
              given.rows(), List.of(2), List.of(first, graph.subtract(graph.constant(1), first)));
    } else {
      weights = LawArguments.checked(layout, LawArgument.Kind.SHARES, given);
    }
    if (weights.size() != parts.size()) {
      throw new InvalidInputException(
          "has " + weights.size() + " weights for " + parts.size() + " laws; give one for each");
    }
    List<Support> supports = parts.stream().map(Distribution::support).toList();
    Support first = supports.get(0);
    if (supports.stream()
        .anyMatch(
            own ->
                own.isDiscrete() != first.isDiscrete()
                    || !own.shape().equals(first.shape())
                    || isAngle(own) != isAngle(first))) {
      throw new InvalidInputException(
          "mixes laws of unlike values; give laws of one kind and size");
    }
    Support whole =
        new Support(
            first.space(),
            first.isDiscrete(),
            supports.stream()
                .map(Support::lower)
                .distinct()
                .reduce((a, b) -> graph.apply(Op.MIN, a, b))
                .orElseThrow(),
            supports.stream()
                .map(Support::upper)
                .distinct()
                .reduce((a, b) -> graph.apply(Op.MAX, a, b))
                .orElseThrow());
    return new MixtureDistribution(
        graph,
        Broadcasting.sharedRows(
            Stream.concat(Stream.of(weights.rows()), parts.stream().map(Distribution::rows))
                .toList()),
        whole,
        weights.entries(),
        parts);
  }

  private static boolean isAngle(Support support) {
    return support.space().filter(space -> space.coordinates().isAngle(0)).isPresent();
  }

  @Override
  public Vertex logDensity(List<Vertex> value) {
    Vertex sum = graph.constant(0);
    for (int k = 0; k < parts.size(); k++) {
      Support own = parts.get(k).support();
      Vertex log =
          own.lower() == support.lower() && own.upper() == support.upper()
              ? parts.get(k).logDensity(value)
              : parts.get(k).boundedLogDensity(graph, value);
      sum =
          graph.add(sum, graph.apply(Op.EXP, graph.add(graph.apply(Op.LOG, weights.get(k)), log)));
    }
    return graph.apply(Op.LOG, sum);
  }

  @Override
  public List<Vertex> arguments() {
    return Stream.concat(
            weights.stream(), parts.stream().flatMap(part -> part.arguments().stream()))
        .toList();
  }

  @Override
  public double[] draw(double[] arguments, RandomGenerator random) {
    int from = weights.size();
    int k = 0;
    for (double left = random.nextDouble() - arguments[0];
        left > 0 && k < parts.size() - 1;
        left -= arguments[k]) {
      from += parts.get(k++).arguments().size();
    }
    return parts
        .get(k)
        .draw(Arrays.copyOfRange(arguments, from, from + parts.get(k).arguments().size()), random);
  }
}
