package org.riemannstein.core.density;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;

/** A sum of densities, added in logs so that sharp ones do not underflow. */
record Mixture(List<Part> parts, boolean normalized)
    implements DifferentiableDensity, ExactDraws, KnownMass {
  record Part(DifferentiableDensity density, double share, double logFactor) {}

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    boolean inherited = ability == ExactDraws.class || ability == KnownMass.class;
    return inherited && !(normalized && parts.stream().allMatch(part -> part.density.has(ability)))
        ? Optional.empty()
        : DifferentiableDensity.super.as(ability);
  }

  @Override
  public double logDensity(double[] point) {
    return logSum(logs(point));
  }

  @Override
  public double[] score(double[] point) {
    double[] logs = logs(point);
    double total = logSum(logs);
    double[] score = new double[point.length];
    for (int k = 0; k < logs.length; k++) {
      double share = Math.exp(logs[k] - total);
      if (share != 0) {
        score = Vectors.plus(score, share, parts.get(k).density.score(point));
      }
    }
    return score;
  }

  @Override
  public double[] draw(RandomGenerator random) {
    double left = random.nextDouble() * Math.exp(logMass());
    int k = 0;
    while (k < parts.size() - 1 && left >= parts.get(k).share) {
      left -= parts.get(k++).share;
    }
    return parts.get(k).density.as(ExactDraws.class).orElseThrow().draw(random);
  }

  @Override
  public double logMass() {
    return Math.log(parts.stream().mapToDouble(Part::share).sum());
  }

  private double[] logs(double[] point) {
    double[] logs = new double[parts.size()];
    Arrays.setAll(logs, k -> parts.get(k).logFactor + parts.get(k).density.logDensity(point));
    return logs;
  }

  private static double logSum(double[] logs) {
    double peak = Doubles.max(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - peak);
    }
    return Double.isInfinite(peak) ? peak : peak + Math.log(sum);
  }
}
