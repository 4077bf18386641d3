package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Landmarks;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.stein.SteinMatrix;
import org.riemannstein.stein.lowrank.Features;
import org.riemannstein.stein.lowrank.LowRankSolution;
import org.riemannstein.stein.lowrank.Moments;

/**
 * Regression on the Stein kernel at a few hundred landmarks, in time that is linear in the points.
 */
@AutoService(EstimatorPlugin.class)
public final class LowRankPlugin extends EstimatorPlugin {
  private static final Parameter<Integer> RANK =
      Parameter.integer(
              "rank",
              "The number of landmarks, up to a quarter of the points. By default at most 300, or"
                  + " 600 in three dimensions and 900 in more.")
          .atLeast(1)
          .atMost(5000)
          .optional();

  /** Declares the plugin. */
  public LowRankPlugin() {
    super(
        "low-rank",
        "Regression on a few hundred landmarks, for very many points.",
        RANK,
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new LowRank(
        OperatorParameters.read(arguments, manifold),
        arguments.find(RANK).orElse(300 * Ints.constrainToRange(manifold.dimension() - 1, 1, 3)),
        arguments.find(RANK).isPresent(),
        manifold.has(Triangulated.class));
  }

  @Override
  public List<Spec> candidates(EstimatorRequest request) {
    return SteinPlugin.isAffordable(request) || BlendPlugin.suits(request)
        ? List.of()
        : List.of(OperatorParameters.describe(Spec.of(name()), request.operator()));
  }

  private record LowRank(Operator operator, int rank, boolean isRankStated, boolean isRough)
      implements Estimator, Landmarks {
    @Override
    public int[] choose(Problem problem) {
      int[] farthest = Features.landmarks(problem, rank);
      return isRankStated || isRough ? farthest : Features.independent(problem, farthest);
    }

    @Override
    public long bytesNeeded(int points) {
      return (LowRankSolution.FOLDS + 8L) * Double.BYTES * rank * rank;
    }

    @Override
    public long heapNeeded(int points, int integrands) {
      long used = Math.min(rank, points / 4 + 1);
      return (LowRankSolution.FOLDS + 5L) * Double.BYTES * used * (used + integrands);
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      int[] landmarks = choose(problem);
      Features features = Features.at(problem, landmarks);
      double[] multiplicities =
          Vectors.times(problem.sequence().length, SteinMatrix.equalWeights(problem));
      double[] offsets = problem.integrands().stream().mapToDouble(values -> values[0]).toArray();
      // Distinct points are in order of first appearance, so a fold is a stretch of the chain.
      Tiling tiling =
          new Tiling(
              problem.size(), (problem.size() + LowRankSolution.FOLDS - 1) / LowRankSolution.FOLDS);
      List<int[]> slices = tiling.slices(IntStream.range(0, problem.size()).toArray());
      List<Moments> folds =
          Tabulate.list(
              problem.workers().reporting("regressing"),
              slices.size(),
              k -> features.moments(problem, landmarks, slices.get(k), multiplicities, offsets));
      LowRankSolution solution =
          new LowRankSolution(folds, features.count(), problem.linearAlgebra(), isRough);
      SteinKernel.Block centres = problem.steinKernel().block(landmarks);
      Supplier<double[]> weights =
          Suppliers.memoize(
              () ->
                  features.combine(
                      problem, landmarks, slices, multiplicities, solution.weightCoefficients()));
      return Tabulate.list(
          offsets.length,
          j -> {
            double value = offsets[j] + solution.value(j);
            double[] coefficients =
                features.unwhiten(solution.coefficients(j), problem.linearAlgebra());
            return Fit.of(value, weights)
                .withMargin(solution.margin(j, offsets[j]))
                .withDetail("rank", features.count())
                .withInterpolant(
                    point -> value + Vectors.dot(coefficients, centres.columnAt(point)));
          });
    }
  }
}
