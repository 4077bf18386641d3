package org.riemannstein.manifold.torus.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.manifold.Coordinates;

/**
 * log p = Σ κᵢ(cos aᵢ − 1) + Σ λ sin aᵢ sin aⱼ + Σ ν(cos(aᵢ − aⱼ) − 1), for angles a from the mean
 * and pairs i &lt; j. The sine model has only λ, and the cosine model only ν.
 */
final class CoupledVonMises implements DifferentiableDensity, CheapDensity, ExactDraws, KnownMass {
  /** The coupling of two angles. */
  record Pair(int first, int second, double sine, double cosine) {}

  /**
   * Beyond this concentration, rounding in the log density is as large as its steps between nodes.
   */
  private static final double SHARPEST = 1e15;

  private final Coordinates coordinates;
  private final double[] mean;
  private final double[] concentration;
  private final List<Pair> pairs;

  CoupledVonMises(
      Coordinates coordinates, double[] mean, double[] concentration, List<Pair> pairs) {
    this.coordinates = coordinates;
    this.mean = mean;
    this.concentration = concentration;
    this.pairs = pairs;
  }

  /** Returns 1 − cos without its cancellation. */
  static double versine(double angle) {
    double sine = Math.sin(angle / 2);
    return 2 * sine * sine;
  }

  @Override
  public double logDensity(double[] point) {
    return centred(Vectors.plus(coordinates.fromPoint(point), -1, mean));
  }

  private double centred(double[] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum -= concentration[i] * versine(a[i]);
    }
    for (Pair pair : pairs) {
      sum +=
          pair.sine * Math.sin(a[pair.first]) * Math.sin(a[pair.second])
              - pair.cosine * versine(a[pair.first] - a[pair.second]);
    }
    return sum;
  }

  @Override
  public double[] score(double[] point) {
    double[] a = Vectors.plus(coordinates.fromPoint(point), -1, mean);
    double[] gradient = new double[a.length];
    Arrays.setAll(gradient, i -> -concentration[i] * Math.sin(a[i]));
    for (Pair pair : pairs) {
      double pull = pair.cosine * Math.sin(a[pair.first] - a[pair.second]);
      gradient[pair.first] += pair.sine * Math.cos(a[pair.first]) * Math.sin(a[pair.second]) - pull;
      gradient[pair.second] +=
          pair.sine * Math.sin(a[pair.first]) * Math.cos(a[pair.second]) + pull;
    }
    return coordinates.ambientScore(point, gradient);
  }

  /** Two angles reduce to one integral, and more are drawn by rejection but have no known mass. */
  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return ability == KnownMass.class && mean.length > 2
        ? Optional.empty()
        : DifferentiableDensity.super.as(ability);
  }

  /**
   * Given the first angle the second is von Mises, and the trapezoid rule is exact to rounding on
   * the first.
   */
  @Override
  public double logMass() {
    if (pairs.isEmpty()) {
      return VonMises.logMass(concentration[0]);
    }
    Pair pair = pairs.get(0);
    if (sharpness(pair) > SHARPEST) {
      return Double.NaN;
    }
    long last = lastNode(pair);
    double step = Math.PI / last;
    long top = highestNode(pair, last);
    double peak = logMarginal(pair, top * step);
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      double weight = 1;
      for (long k = side < 0 ? top : top + 1; k >= 0 && k <= last && weight > 1e-17; k += side) {
        weight = Math.exp(logMarginal(pair, k * step) - peak);
        sum += k == 0 || k == last ? weight : 2 * weight;
      }
    }
    return peak + Math.log(step * sum);
  }

  /** Bounds the curvature of the log marginal's peak. */
  private double sharpness(Pair pair) {
    return Math.abs(concentration[0]) + Math.abs(pair.sine) + Math.abs(pair.cosine);
  }

  private long lastNode(Pair pair) {
    return 32 + (long) (6 * Math.sqrt(sharpness(pair)));
  }

  /** The marginal is even, with one peak from 0 to π (Mardia, Taylor and Subramaniam, 2007). */
  private long highestNode(Pair pair, long last) {
    double step = Math.PI / last;
    long top = 0;
    long end = last;
    while (top < end) {
      long middle = (top + end) / 2;
      if (logMarginal(pair, (middle + 1) * step) > logMarginal(pair, middle * step)) {
        top = middle + 1;
      } else {
        end = middle;
      }
    }
    return top;
  }

  /**
   * Draws two angles. A coupling that could part two modes defeats {@link #draw}, so the first
   * angle then comes from its marginal.
   */
  double[] drawPair(RandomGenerator random) {
    Pair pair = pairs.get(0);
    if (Math.abs(pair.sine) + 2 * Math.abs(pair.cosine)
        <= Math.min(concentration[0], concentration[1])) {
      return draw(random);
    }
    long last = lastNode(pair);
    // Between nodes the log marginal rises by less than 0.04.
    double bound = logMarginal(pair, highestNode(pair, last) * Math.PI / last) + 0.04;
    double a =
        ExactDraws.byRejection(
            () -> new double[] {random.nextDouble(-Math.PI, Math.PI)},
            trial -> logMarginal(pair, trial[0]) - bound,
            random)[0];
    double along = concentration[1] + pair.cosine * Math.cos(a);
    double across = (pair.sine + pair.cosine) * Math.sin(a);
    double b = Math.atan2(across, along) + VonMises.draw(Math.hypot(along, across), random);
    return coordinates.toPoint(new double[] {mean[0] + a, mean[1] + b});
  }

  private double logMarginal(Pair pair, double a) {
    double along = concentration[1] + pair.cosine * Math.cos(a);
    double across = (pair.sine + pair.cosine) * Math.sin(a);
    return centred(new double[] {a, Math.atan2(across, along)})
        + VonMises.logMass(Math.hypot(along, across));
  }

  /** Rejects from independent angles, each made as much wider as its couplings could need. */
  @Override
  public double[] draw(RandomGenerator random) {
    double[] wider = concentration.clone();
    for (Pair pair : pairs) {
      double slack = Math.abs(pair.sine) + 2 * Math.max(0, -pair.cosine);
      double ratio =
          concentration[pair.first] > 0 && concentration[pair.second] > 0 && pair.cosine == 0
              ? Math.sqrt(concentration[pair.first] / concentration[pair.second])
              : 1;
      wider[pair.first] -= slack * ratio;
      wider[pair.second] -= slack / ratio;
    }
    double[] a =
        ExactDraws.byRejection(
            () -> Arrays.stream(wider).map(each -> VonMises.draw(each, random)).toArray(),
            trial ->
                centred(trial)
                    + Vectors.dot(
                        wider, Arrays.stream(trial).map(CoupledVonMises::versine).toArray()),
            random);
    return coordinates.toPoint(Vectors.plus(a, 1, mean));
  }
}
