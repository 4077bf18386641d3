package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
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
import org.riemannstein.stein.operator.PairProducts;
import org.riemannstein.stein.operator.WhitenedFit;

/**
 * Fits on the first half of the points and averages the residuals on the second, after Oates,
 * Girolami and Chopin, "Control functionals for Monte Carlo integration", Journal of the Royal
 * Statistical Society B 79, 2017.
 */
@AutoService(EstimatorPlugin.class)
public final class SplitPlugin extends EstimatorPlugin {
  /** Declares the plugin. */
  public SplitPlugin() {
    super(
        "split",
        "Half the points fit and half correct. With a stated kernel it is unbiased on independent"
            + " draws.",
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new Split(OperatorParameters.read(arguments, manifold));
  }

  private record Split(Operator operator) implements Estimator {
    @Override
    public long bytesNeeded(int points) {
      return TiledCholesky.bytes(points / 2);
    }

    @Override
    public long heapNeeded(int points, int integrands) {
      return KernelFit.heapNeeded(points, integrands);
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      int[] sequence = problem.sequence();
      if (sequence.length < 2) {
        throw new InvalidInputException("the estimator 'split' needs at least 2 points; add some");
      }
      int half = sequence.length / 2;
      int firstUnseen = Arrays.stream(sequence, 0, half).max().orElseThrow() + 1;
      int[] order =
          Arrays.stream(problem.centreToTail()).filter(point -> point < firstUnseen).toArray();
      double[] average = new double[problem.size()];
      Arrays.stream(sequence, half, sequence.length)
          .forEach(point -> average[point] += 1.0 / (sequence.length - half));
      PairProducts products = new PairProducts(problem);
      try (GramFactor factor = new GramFactor(problem, order)) {
        List<KernelFit> fits = KernelFit.of(problem, order, factor, List.of());
        // The fit's mean on the second half is k̄ᵀPf, so the first half's weights are −Pk̄.
        WhitenedFit meanKernel =
            WhitenedFit.of(factor, List.of(products.times(order, average)), List.of()).get(0);
        double[] correction = factor.unscale(factor.solveBack(meanKernel.residual())[0]);
        // It sums to zero but for rounding, which the Stein weights take up.
        correction =
            Vectors.plus(correction, -Arrays.stream(correction).sum(), fits.get(0).weights());
        double[] weights =
            Vectors.plus(average, -1, Indices.scatter(correction, order, average.length));
        double discrepancy = products.discrepancy(weights);
        return IntStream.range(0, fits.size())
            .mapToObj(
                j -> {
                  KernelFit fit = fits.get(j);
                  double value =
                      Vectors.dot(average, problem.integrands().get(j))
                          - Vectors.dot(meanKernel.residual(), fit.whitened().residual());
                  // A few residuals in the tails outweigh the rest, so their standard error would
                  // be too small.
                  return Fit.of(value, () -> weights)
                      .withMargin(fit.marginFor(value))
                      .withDiscrepancy(discrepancy);
                })
            .toList();
      }
    }
  }
}
