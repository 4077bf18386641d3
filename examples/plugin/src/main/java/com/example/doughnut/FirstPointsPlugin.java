package com.example.doughnut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Landmarks;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.points.Points;

/**
 * Makes the first 200 points the landmarks of a run on Spark. On one machine it averages the draws.
 */
public final class FirstPointsPlugin extends EstimatorPlugin {
  private static final int LANDMARKS = 200;

  public FirstPointsPlugin() {
    super("first-points", "On Spark, regression at the first points.");
  }

  /** Offers itself to {@code estimator: auto}, where the narrowest margin wins. */
  @Override
  public List<Spec> candidates(EstimatorRequest request) {
    return List.of(Spec.of(name()));
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(Doughnut.class);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new FirstPoints();
  }

  private static final class FirstPoints implements Estimator, Landmarks {
    @Override
    public int[] choose(Problem problem) {
      return IntStream.range(0, Math.min(LANDMARKS, problem.size())).toArray();
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      double[] weights = new double[problem.size()];
      int[] rows = problem.sequence();
      Arrays.stream(rows).forEach(point -> weights[point] += 1.0 / rows.length);
      return problem.integrands().stream()
          .map(values -> average(problem, weights, values))
          .toList();
    }

    /** Two standard errors are a sound margin on independent draws alone. */
    private static Fit average(Problem problem, double[] weights, double[] values) {
      double mean = Vectors.dot(weights, values);
      Fit fit = Fit.of(mean, () -> weights);
      double error =
          Vectors.norm(
              Vectors.times(weights, Arrays.stream(values).map(value -> value - mean).toArray()));
      return problem.origin() == Points.Origin.INDEPENDENT ? fit.withMargin(2 * error) : fit;
    }
  }
}
