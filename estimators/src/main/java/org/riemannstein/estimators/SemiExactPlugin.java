package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.GramFactor;
import org.riemannstein.stein.operator.KernelFit;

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
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new SemiExact(
        OperatorParameters.read(arguments, manifold), new Monomials(arguments, manifold));
  }

  private record SemiExact(Operator operator, Monomials monomials) implements Estimator {
    @Override
    public long bytesNeeded(int points) {
      return TiledCholesky.bytes(points);
    }

    @Override
    public long heapNeeded(int points, int integrands) {
      return KernelFit.heapNeeded(points, integrands);
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      int[] order = problem.centreToTail();
      try (GramFactor factor = new GramFactor(problem, order)) {
        return KernelFit.of(problem, order, factor, monomials.at(problem, order)).stream()
            .map(
                fit ->
                    fit.margin()
                        .onto(
                            Fit.of(
                                fit.value(),
                                () -> Indices.scatter(fit.weights(), order, order.length)))
                        .withDiscrepancy(1 / Math.sqrt(fit.whitened().precision()))
                        .withDetail("jitter", factor.jitter()))
            .toList();
      }
    }
  }
}
