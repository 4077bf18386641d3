package com.example.doughnut;

import java.util.ArrayList;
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
import org.riemannstein.stein.SteinMatrix;
import org.riemannstein.stein.SteinSolution;
import org.riemannstein.stein.SteinSolver;

/** Weighs each point by its density. That is right for uniform draws. */
public final class ReweighPlugin extends EstimatorPlugin {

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
    double discrepancy = new SteinMatrix(problem).discrepancy(weights);
    List<Fit> fits = new ArrayList<>();
    try (SteinSolver solver = new SteinSolver(problem)) {
      // The Stein solution is far closer to the truth, so the distance to it makes a sound margin.
      for (SteinSolution solution : solver.solve()) {
        double mean = Vectors.dot(weights, problem.integrands().get(fits.size()));
        fits.add(
            Fit.of(mean, () -> weights)
                .withMargin(solution.marginFor(mean))
                .withDiscrepancy(discrepancy));
      }
    }
    return fits;
  }
}
