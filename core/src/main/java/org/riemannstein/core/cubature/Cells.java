package org.riemannstein.core.cubature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.geometry.ScaleGroups;
import org.riemannstein.core.modes.Metric;
import org.riemannstein.core.modes.Mode;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;

/**
 * Some of a sample's points, each with the room between it and its neighbours. Weighing each by its
 * density times its room is a rough quadrature that owes nothing to Stein's identity. It is good
 * for a digit or two in few dimensions, enough to expose a gross failure.
 */
public final class Cells {
  private static final int MOST_POINTS = 1000;
  private static final int LEAST_POINTS = 100;
  private static final int MOST_DIMENSIONS = 4;

  private final Sample sample;
  private final int[] used;
  private final double[][] places;
  private final double[] densities;
  private final double[] gaps;
  private final double[] shares;

  private Cells(Sample sample, Metric metric) {
    this.sample = sample;
    int dimension = sample.manifold().dimension();
    used = Order.drawn(sample.size(), MOST_POINTS);
    places =
        Arrays.stream(used).mapToObj(i -> metric.whiten(sample.point(i))).toArray(double[][]::new);
    densities =
        Arrays.stream(used)
            .mapToDouble(i -> Math.exp(sample.logDensity(i) - sample.frame().peak()))
            .toArray();
    gaps = Arrays.stream(places).mapToDouble(place -> gap(place, 2 * dimension + 2)).toArray();
    double[] masses = new double[used.length];
    Arrays.setAll(masses, i -> densities[i] * Math.pow(gaps[i], dimension));
    shares = Vectors.times(1 / Arrays.stream(masses).sum(), masses);
  }

  /**
   * Returns the cells, where the dimension is low enough and the points many enough for them to
   * mean something.
   */
  public static Optional<Cells> of(List<Mode> modes, Sample sample) {
    if (sample.manifold().dimension() > MOST_DIMENSIONS
        || sample.size() < LEAST_POINTS
        || modes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
            new Cells(sample, new Metric(modes.get(0), new ScaleGroups(sample.manifold()))))
        .filter(cells -> Vectors.isFinite(cells.shares));
  }

  /** Returns the root-mean-square distance to a point's nearest neighbours. */
  private double gap(double[] place, int neighbours) {
    double[] nearest = new double[neighbours + 1];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (double[] other : places) {
      double distance = Vectors.squaredDistance(place, other);
      if (distance < nearest[neighbours]) {
        nearest[neighbours] = distance;
        Arrays.sort(nearest);
      }
    }
    return Math.sqrt(Arrays.stream(nearest).sum() / neighbours);
  }

  /** Returns the rough estimate, with a margin that allows for its scatter and its bias. */
  public Fit fit(double[] integrand) {
    double mean = Vectors.dot(shares, pick(integrand));
    double relative = 0.06 * sample.manifold().dimension() + 2.5 * Vectors.norm(shares);
    return Fit.of(mean, () -> scatter(shares))
        .withMargin(deviation(integrand) * relative + 1e-12 * Math.abs(mean));
  }

  /** Returns an integrand's standard deviation under the density, roughly. */
  public double deviation(double[] integrand) {
    double[] values = pick(integrand);
    double mean = Vectors.dot(shares, values);
    return Math.sqrt(
        IntStream.range(0, values.length)
            .mapToDouble(i -> shares[i] * (values[i] - mean) * (values[i] - mean))
            .sum());
  }

  Sample sample() {
    return sample;
  }

  /** Returns the points, in coordinates where the heaviest mode is round. */
  double[][] places() {
    return places;
  }

  double[] densities() {
    return densities;
  }

  double[] gaps() {
    return gaps;
  }

  double[] shares() {
    return shares;
  }

  /** Takes the cells' own values from those of the whole sample. */
  double[] pick(double[] values) {
    return Order.pick(values, used);
  }

  double[] scatter(double[] weights) {
    return Order.scatter(weights, used, sample.size());
  }
}
