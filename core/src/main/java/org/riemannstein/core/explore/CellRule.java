package org.riemannstein.core.explore;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;

/**
 * A rough quadrature that owes nothing to Stein's identity: each point weighs its density times the
 * room between it and its neighbours. It is good for a digit or two in few dimensions, enough to
 * expose a gross failure.
 */
public final class CellRule {
  private static final int MOST_POINTS = 1000;
  private static final int LEAST_POINTS = 100;
  private static final int MOST_DIMENSIONS = 4;

  private final double[] weights;

  private final int dimension;

  private CellRule(double[] weights, int dimension) {
    this.weights = weights;
    this.dimension = dimension;
  }

  /**
   * Returns the rule, where the dimension is low enough and the points many enough for it to mean
   * something.
   */
  public static Optional<CellRule> of(Survey survey, Sample sample) {
    int dimension = sample.manifold().dimension();
    if (dimension > MOST_DIMENSIONS || sample.size() < LEAST_POINTS || survey.modes().isEmpty()) {
      return Optional.empty();
    }
    Metric metric = new Metric(survey.modes().get(0), survey.land().groups());
    int[] used = Order.drawn(sample.size(), MOST_POINTS);
    double[][] white =
        Arrays.stream(used).mapToObj(i -> metric.whiten(sample.point(i))).toArray(double[][]::new);
    double[] masses = new double[used.length];
    Arrays.setAll(
        masses,
        i ->
            Math.exp(sample.logDensity(used[i]) - sample.frame().peak())
                * Math.pow(room(white, i, 2 * dimension + 2), dimension / 2.0));
    double total = Arrays.stream(masses).sum();
    return total > 0
        ? Optional.of(
            new CellRule(
                Order.scatter(Vectors.times(1 / total, masses), used, sample.size()), dimension))
        : Optional.empty();
  }

  /** Returns the mean squared distance to a point's nearest neighbours. */
  private static double room(double[][] places, int index, int neighbours) {
    double[] nearest = new double[neighbours + 1];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (double[] other : places) {
      double distance = Vectors.squaredDistance(places[index], other);
      if (distance < nearest[neighbours]) {
        nearest[neighbours] = distance;
        Arrays.sort(nearest);
      }
    }
    return Arrays.stream(nearest).sum() / neighbours;
  }

  /** Returns the rule's estimate, with a margin that allows for its scatter and its bias. */
  public Fit fit(double[] values) {
    double mean = Vectors.dot(weights, values);
    double deviation =
        Math.sqrt(
            IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * (values[i] - mean) * (values[i] - mean))
                .sum());
    return Fit.of(mean, () -> weights)
        .withMargin(
            deviation * (0.06 * dimension + 2.5 * Vectors.norm(weights)) + 1e-12 * Math.abs(mean));
  }
}
