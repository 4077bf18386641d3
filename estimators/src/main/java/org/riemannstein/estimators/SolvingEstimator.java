package org.riemannstein.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.stein.SteinMatrix;
import org.riemannstein.stein.SteinSolution;
import org.riemannstein.stein.SteinSolver;

/**
 * An estimator that factors the Stein matrix, and so needs a solver's memory.
 *
 * @param operator the operator τ
 * @param bytes the bytes of matrices that it needs for so many points
 * @param method what it does with a problem
 */
record SolvingEstimator(
    Operator operator, IntToLongFunction bytes, Function<Problem, List<Fit>> method)
    implements Estimator {
  @Override
  public long bytesNeeded(int points) {
    return bytes.applyAsLong(points);
  }

  @Override
  public long heapNeeded(int points, int integrands) {
    return SteinSolver.heapNeeded(points, integrands);
  }

  @Override
  public List<Fit> estimate(Problem problem) {
    return method.apply(problem);
  }

  /** Returns the means under any weights, each with a margin from the Stein solution. */
  static List<Fit> weighted(Problem problem, double[] weights, List<SteinSolution> solutions) {
    double discrepancy = new SteinMatrix(problem).discrepancy(weights);
    List<Fit> fits = new ArrayList<>();
    for (int j = 0; j < solutions.size(); j++) {
      double value = Vectors.dot(weights, problem.integrands().get(j));
      fits.add(
          Fit.of(value, () -> weights)
              .withMargin(solutions.get(j).marginFor(value))
              .withDiscrepancy(discrepancy));
    }
    return fits;
  }
}
