package org.riemannstein.stein;

import com.google.common.collect.Streams;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.linalg.Regression;
import org.riemannstein.numerics.linalg.Sketch;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.GramFactor;
import org.riemannstein.stein.operator.Margin;
import org.riemannstein.stein.operator.WhitenedFit;

/**
 * The factored Stein matrix K of a problem, which fits f ≈ ξ + τh to each integrand. Every array
 * has one entry for each of the problem's points. It holds native memory, and must be closed.
 */
public final class SteinSolver implements AutoCloseable {
  private final Problem problem;

  /** The points in use, from the centre to the tail. */
  private final int[] order;

  private final GramFactor factor;

  /** Factors K on all of a problem's points. */
  public SteinSolver(Problem problem) {
    this(problem, point -> true);
  }

  /** Factors K on some of the points. The others get no weight. */
  public SteinSolver(Problem problem, IntPredicate isUsed) {
    this.problem = problem;
    order = Arrays.stream(problem.centreToTail()).filter(isUsed).toArray();
    factor = new GramFactor(problem, order);
  }

  /** Returns the bytes of matrices that a solver on so many points needs. */
  public static long bytesNeeded(int points) {
    return TiledCholesky.bytes(points);
  }

  /** Returns the bytes of Java's heap that {@link #solve} holds at once. */
  public static long heapNeeded(int points, int integrands) {
    return Double.BYTES * (long) points * (8L * integrands + 3 * Math.min(points, Sketch.PROBES));
  }

  /** Returns the solution for each integrand. */
  public List<SteinSolution> solve() {
    return solve(List.of());
  }

  /** Returns the solutions whose weights are also exact on some control variates of mean zero. */
  public List<SteinSolution> solve(List<double[]> controlVariates) {
    List<double[]> values = inOrder(problem.integrands());
    List<WhitenedFit> fits = WhitenedFit.of(factor, values, inOrder(controlVariates));
    // P = B Bᵀ, where B removes the constant and the control variates, and then applies L⁻ᵀ.
    Regression explained = new Regression(fits.get(0).trend(), fits.get(0).ones());
    Stream<double[]> whitened =
        Streams.concat(
            Stream.of(fits.get(0).ones()),
            fits.stream().map(WhitenedFit::residual),
            Sketch.probes(order.length).map(explained::residual));
    List<double[]> solved = List.of(factor.solveBack(whitened.toArray(double[][]::new)));
    double[] scaledWeights = Vectors.times(1 / fits.get(0).precision(), solved.get(0));
    double[] diagonal = Sketch.diagonal(solved.subList(fits.size() + 1, solved.size()));
    double[] weights = factor.unscale(scaledWeights);
    List<SteinSolution> solutions = new ArrayList<>();
    for (int j = 0; j < fits.size(); j++) {
      double[] coefficients = solved.get(j + 1);
      // Leaving out point i shifts the estimate by wᵢ (Pf)ᵢ / Pᵢᵢ.
      double[] shifts = Vectors.times(scaledWeights, coefficients);
      Arrays.setAll(shifts, i -> shifts[i] / diagonal[i]);
      double rounding =
          Margin.roundingOfValues(weights, values.get(j))
              + Margin.roundingOfMatrix(scaledWeights, coefficients, factor.jitter());
      Margin margin =
          new Margin(shifts, fits.get(j).tailShift() + bias(coefficients, diagonal), rounding);
      double[] unscaled = factor.unscale(coefficients);
      boolean isPlain = controlVariates.isEmpty();
      solutions.add(new SteinSolution(this, fits.get(j), weights, unscaled, margin, isPlain));
    }
    return solutions;
  }

  /**
   * The weights all but ignore points of large score, so a fit can miss a whole tail's worth of a
   * step and not move when one of them is left out. On draws the plain mean of the residuals (Pf)ᵢ
   * / Pᵢᵢ shows that bias, where it stands clear of their scatter.
   */
  private double bias(double[] coefficients, double[] diagonal) {
    if (problem.origin() == Points.Origin.DESIGN) {
      return 0;
    }
    double[] scaledDiagonal = factor.unscale(diagonal);
    Stats residuals =
        Stats.of(
            IntStream.range(0, diagonal.length)
                .mapToDouble(i -> coefficients[i] / scaledDiagonal[i]));
    double error = residuals.populationStandardDeviation() / Math.sqrt(diagonal.length);
    double mean = Math.abs(residuals.mean());
    return mean > error ? Math.min(3 * (mean - error), mean + 3 * error) : 0;
  }

  /**
   * Returns the coefficients c, which sum to zero, of the interpolant ξ + Σ cᵢ k_P(·, xᵢ) of any
   * values.
   */
  public double[] coefficients(double[] values) {
    WhitenedFit fit = WhitenedFit.of(factor, inOrder(List.of(values)), List.of()).get(0);
    return byPoint(factor.unscale(factor.solveBack(fit.residual())[0]));
  }

  private List<double[]> inOrder(List<double[]> columns) {
    return columns.stream().map(column -> Indices.pick(column, order)).toList();
  }

  double[] byPoint(double[] inOrder) {
    return Indices.scatter(inOrder, order, problem.size());
  }

  GramFactor factor() {
    return factor;
  }

  /** Frees the factor. Solutions stay valid. */
  @Override
  public void close() {
    factor.close();
  }
}
