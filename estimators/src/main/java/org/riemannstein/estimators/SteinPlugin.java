package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.stein.SteinSolver;

/** The exact Stein estimator. */
@AutoService(EstimatorPlugin.class)
public final class SteinPlugin extends EstimatorPlugin {
  private static final Parameter<Double> SIGMA =
      Parameter.number(
              "sigma",
              "The prior size of the mean, in units of the kernel; auto picks it by marginal"
                  + " likelihood.")
          .above(0)
          .orWords("infinite", "auto")
          .withDefault("infinite");

  /** Past this many points the cubic cost passes a few seconds, and landmarks are as accurate. */
  private static final int MOST_POINTS = 8000;

  /** A stated kernel may be too narrow for a few landmarks, so it stays exact up to about 2 GB. */
  private static final int MOST_POINTS_IF_STATED = 20_000;

  /** Declares the plugin. */
  public SteinPlugin() {
    super(
        "stein",
        "Exact Stein kernel weights. Time grows as the cube of the points.",
        SIGMA,
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    boolean chosen = arguments.word(SIGMA).equals(Optional.of("auto"));
    double sigma = arguments.find(SIGMA).orElse(Double.POSITIVE_INFINITY);
    return new SolvingEstimator(
        OperatorParameters.read(arguments, manifold),
        SteinSolver::bytesNeeded,
        problem -> {
          try (SteinSolver solver = new SteinSolver(problem)) {
            return solver.solve().stream()
                .map(solution -> solution.fit(chosen ? solution.likeliestSigma() : sigma))
                .toList();
          }
        });
  }

  @Override
  public List<Spec> candidates(EstimatorRequest request) {
    return isAffordable(request) && !BlendPlugin.suits(request)
        ? List.of(OperatorParameters.describe(Spec.of(name()), request.operator()))
        : List.of();
  }

  static boolean isAffordable(EstimatorRequest request) {
    return request.points() <= (request.isKernelStated() ? MOST_POINTS_IF_STATED : MOST_POINTS);
  }
}
