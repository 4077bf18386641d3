package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.stein.SteinSolver;

/**
 * The least wᵀKw with w ≥ 0 and Σw = 1, after Liu and Lee, "Black-box importance sampling", AISTATS
 * 2017.
 */
@AutoService(EstimatorPlugin.class)
public final class NonNegativePlugin extends EstimatorPlugin {
  /** Declares the plugin. */
  public NonNegativePlugin() {
    super(
        "non-negative",
        "The weights of least discrepancy among those that form a probability distribution.",
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new SolvingEstimator(
        OperatorParameters.read(arguments, manifold),
        points -> 4 * SteinSolver.bytesNeeded(points),
        problem -> {
          double[] weights = new ActiveSet(problem).weights();
          try (SteinSolver solver = new SteinSolver(problem)) {
            return SolvingEstimator.weighted(problem, weights, solver.solve());
          }
        });
  }
}
