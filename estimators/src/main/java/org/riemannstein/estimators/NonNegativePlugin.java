package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.stein.operator.GramFactor;
import org.riemannstein.stein.operator.KernelFit;
import org.riemannstein.stein.operator.PairProducts;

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
    return new NonNegative(OperatorParameters.read(arguments, manifold));
  }

  private record NonNegative(Operator operator) implements Estimator {
    @Override
    public long bytesNeeded(int points) {
      return 4 * TiledCholesky.bytes(points);
    }

    @Override
    public long heapNeeded(int points, int integrands) {
      return KernelFit.heapNeeded(points, integrands);
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      double[] weights = new ActiveSet(problem).weights();
      double discrepancy = new PairProducts(problem).discrepancy(weights);
      int[] order = problem.centreToTail();
      try (GramFactor factor = new GramFactor(problem, order)) {
        List<KernelFit> free = KernelFit.of(problem, order, factor, List.of());
        return IntStream.range(0, free.size())
            .mapToObj(
                j -> {
                  double value = Vectors.dot(weights, problem.integrands().get(j));
                  return Fit.of(value, () -> weights)
                      .withMargin(free.get(j).marginFor(value))
                      .withDiscrepancy(discrepancy);
                })
            .toList();
      }
    }
  }
}
