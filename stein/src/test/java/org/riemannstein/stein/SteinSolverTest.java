package org.riemannstein.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.sample.Indices;

class SteinSolverTest {
  private static double refit(RealMatrix matrix, double[] values, IntPredicate keeps) {
    int[] kept = IntStream.range(0, values.length).filter(keeps).toArray();
    RealVector ones = new ArrayRealVector(kept.length, 1);
    RealVector weights =
        new LUDecomposition(matrix.getSubMatrix(kept, kept)).getSolver().solve(ones);
    return Vectors.dot(weights.toArray(), Indices.pick(values, kept)) / weights.dotProduct(ones);
  }

  /** The expected margin is the manual's formula, with each shift from a refit by Commons Math. */
  @Test
  void theMarginMatchesLeavingThePointsOutOneByOne() {
    Problem problem = SphereProblems.of(SphereProblems.lattice(60), 0.6);
    RealMatrix matrix = SphereProblems.matrix(problem);
    double[] values = problem.integrands().get(0);
    double whole = refit(matrix, values, i -> true);
    double[] shifts =
        IntStream.range(0, 60)
            .mapToDouble(out -> whole - refit(matrix, values, i -> i != out))
            .toArray();
    double tail =
        IntStream.of(4, 8, 16)
            .mapToDouble(out -> Math.abs(whole - refit(matrix, values, i -> i < 60 - out)))
            .max()
            .orElseThrow();
    try (SteinSolver solver = new SteinSolver(problem)) {
      Fit fit = solver.solve().get(0).fit();
      assertThat(fit.value()).isCloseTo(whole, withinPercentage(1e-7));
      assertThat(fit.margin().orElseThrow())
          .isCloseTo(
              4 * Vectors.norm(shifts) + Math.abs(Arrays.stream(shifts).sum()) + tail,
              withinPercentage(1e-4));
      assertThat(fit.discrepancy().orElseThrow())
          .isCloseTo(new SteinMatrix(problem).discrepancy(fit.weights()), withinPercentage(1e-4));
    }
  }

  @Test
  void pointsThatAreLeftOutGetNoWeight() {
    Problem problem = SphereProblems.of(SphereProblems.lattice(100), 1.5);
    try (SteinSolver solver = new SteinSolver(problem, point -> point % 5 > 0)) {
      SteinSolution solution = solver.solve().get(0);
      assertThat(Indices.pick(solution.weights(), new int[] {0, 5, 95})).containsOnly(0);
      assertThat(solution.marginFor(solution.value())).isLessThan(0.01);
      assertThat(solution.value())
          .isCloseTo(SphereProblems.MEAN, within(solution.marginFor(solution.value())));
    }
  }

  @Test
  void theCoefficientsInterpolateUpToAConstant() {
    Problem problem = SphereProblems.of(SphereProblems.lattice(40), 0.6);
    double[] values = problem.integrands().get(0);
    try (SteinSolver solver = new SteinSolver(problem)) {
      double constant = solver.solve().get(0).value();
      double[] fitted =
          new SteinMatrix(problem)
              .times(IntStream.range(0, 40).toArray(), solver.coefficients(values));
      for (double rest : Vectors.plus(values, -1, fitted)) {
        assertThat(rest).isCloseTo(constant, within(1e-9));
      }
    }
  }
}
