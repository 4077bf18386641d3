package com.example.doughnut;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;

/** Weighs each point by its density. That is right for uniform draws, and needs no kernel. */
public final class ReweighPlugin extends EstimatorPlugin {
  /** Two standard errors give a 95% interval. */
  private static final double WIDTH = 2;

  public ReweighPlugin() {
    super("reweigh", "Importance sampling, for uniform points on a doughnut.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(Doughnut.class);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return ReweighPlugin::estimate;
  }

  private static List<Fit> estimate(Problem problem) {
    double[] logs =
        problem
            .logDensities()
            .orElseThrow(() -> new InvalidInputException("reweigh needs a density; add one"));
    double peak = Arrays.stream(logs).max().orElseThrow();
    double[] raw = Arrays.stream(logs).map(log -> Math.exp(log - peak)).toArray();
    double[] weights = Vectors.times(1 / Arrays.stream(raw).sum(), raw);
    return problem.integrands().stream()
        .map(
            values -> {
              double mean = Vectors.dot(weights, values);
              double[] shifts =
                  Vectors.times(
                      weights, Arrays.stream(values).map(value -> value - mean).toArray());
              return Fit.of(mean, () -> weights).withMargin(WIDTH * Vectors.norm(shifts));
            })
        .toList();
  }
}
