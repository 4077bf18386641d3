package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.stein.SteinSolution;
import org.riemannstein.stein.SteinSolver;

/**
 * The Stein estimator with polynomial control variates as its trend, after South, Karvonen, Nemeth,
 * Girolami and Oates, "Semi-exact control functionals from Sard's method", Biometrika 109, 2022.
 */
@AutoService(EstimatorPlugin.class)
public final class SemiExactPlugin extends EstimatorPlugin {
  /** Declares the plugin. */
  public SemiExactPlugin() {
    super(
        "semi-exact",
        "Stein kernel weights that are also exact on polynomial control variates.",
        Monomials.DEGREE,
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return !manifold.has(Triangulated.class);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    Operator operator = OperatorParameters.read(arguments, manifold);
    Monomials monomials = new Monomials(arguments, manifold);
    return new SolvingEstimator(
        operator,
        SteinSolver::bytesNeeded,
        problem -> {
          List<double[]> variates =
              monomials.at(problem, IntStream.range(0, problem.size()).toArray());
          try (SteinSolver solver = new SteinSolver(problem)) {
            return solver.solve(variates).stream().map(SteinSolution::fit).toList();
          }
        });
  }
}
