package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    return new SolvingEstimator(
        OperatorParameters.read(arguments, manifold),
        points -> SteinSolver.bytesNeeded(points / 2),
        SplitPlugin::estimate);
  }

  private static List<Fit> estimate(Problem problem) {
    int[] sequence = problem.sequence();
    if (sequence.length < 2) {
      throw new InvalidInputException("the estimator 'split' needs at least 2 points; add some");
    }
    int half = sequence.length / 2;
    int firstUnseen = Arrays.stream(sequence, 0, half).max().orElseThrow() + 1;
    double[] average = new double[problem.size()];
    double total = IntStream.range(half, sequence.length).mapToDouble(problem::rowWeight).sum();
    IntStream.range(half, sequence.length)
        .forEach(row -> average[sequence[row]] += problem.rowWeight(row) / total);
    SteinMatrix matrix = new SteinMatrix(problem);
    double[] meanKernel = matrix.times(IntStream.range(0, firstUnseen).toArray(), average);
    try (SteinSolver solver = new SteinSolver(problem, point -> point < firstUnseen)) {
      List<SteinSolution> solutions = solver.solve();
      // The fit's mean on the second half is k̄ᵀPf, so the first half's weights are −Pk̄.
      double[] correction = solver.coefficients(Arrays.copyOf(meanKernel, average.length));
      // It sums to zero but for rounding, which the Stein weights take up.
      correction =
          Vectors.plus(correction, -Arrays.stream(correction).sum(), solutions.get(0).weights());
      // A few residuals in the tails outweigh the rest, so their standard error would be too small
      // a margin.
      return SolvingEstimator.weighted(problem, Vectors.plus(average, -1, correction), solutions);
    }
  }
}
