package org.riemannstein.core.density;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.density.KnownParts;
import org.riemannstein.numerics.sample.Logs;

/** A sum of densities, added in logs so that sharp ones do not underflow. */
record Mixture(List<Part> terms, boolean normalized)
    implements DifferentiableDensity, ExactDraws, KnownMass, CheapDensity, KnownParts {
  record Part(DifferentiableDensity density, double share, double logFactor) {}

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    if (ability == CheapDensity.class
        && !terms.stream().allMatch(part -> part.density.has(ability))) {
      return Optional.empty();
    }
    boolean inherited = ability == ExactDraws.class || ability == KnownMass.class;
    return inherited && !(normalized && terms.stream().allMatch(part -> part.density.has(ability)))
        ? Optional.empty()
        : DifferentiableDensity.super.as(ability);
  }

  @Override
  public double logDensity(double[] point) {
    return Logs.sum(logs(point));
  }

  @Override
  public double[] score(double[] point) {
    double[] logs = logs(point);
    double total = Logs.sum(logs);
    double[] score = new double[point.length];
    for (int k = 0; k < logs.length; k++) {
      double share = Math.exp(logs[k] - total);
      if (share != 0) {
        score = Vectors.plus(score, share, terms.get(k).density.score(point));
      }
    }
    return score;
  }

  @Override
  public double[] draw(RandomGenerator random) {
    double left = random.nextDouble() * Math.exp(logMass());
    int k = 0;
    while (k < terms.size() - 1 && left >= terms.get(k).share) {
      left -= terms.get(k++).share;
    }
    return terms.get(k).density.as(ExactDraws.class).orElseThrow().draw(random);
  }

  @Override
  public double logMass() {
    return Math.log(terms.stream().mapToDouble(Part::share).sum());
  }

  @Override
  public double cost() {
    return terms.stream()
        .mapToDouble(part -> 4 * part.density.as(CheapDensity.class).orElseThrow().cost())
        .sum();
  }

  /**
   * Parts that can be drawn from are found by their draws, and costly ones must not be called
   * uncounted.
   */
  @Override
  public List<DifferentiableDensity> parts() {
    return has(ExactDraws.class)
        ? List.of()
        : terms.stream().map(Part::density).filter(part -> part.has(CheapDensity.class)).toList();
  }

  private double[] logs(double[] point) {
    double[] logs = new double[terms.size()];
    Arrays.setAll(logs, k -> terms.get(k).logFactor + terms.get(k).density.logDensity(point));
    return logs;
  }
}
