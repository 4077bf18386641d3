package org.riemannstein.estimators;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.core.linalg.Products;
import org.riemannstein.core.linalg.Scratch;
import org.riemannstein.core.sample.Order;
import org.riemannstein.estimators.draws.FoldedGram;
import org.riemannstein.estimators.draws.Folds;

/**
 * A ridge or lasso penalty, chosen by cross-validation on stretches of the chain. The lasso uses
 * the coordinate descent of Friedman, Hastie and Tibshirani, "Regularization paths for generalized
 * linear models", Journal of Statistical Software 33, 2010.
 */
final class Shrinkage {
  /** The lasso's penalty falls by this factor at each step. */
  private static final double LASSO_STEP = Math.pow(10, -0.2);

  private static final double RIDGE_STEP = Math.pow(10, -0.5);
  private static final int MOST_STEPS = 30;

  /** The path ends after this many steps that cut the held-out error by under a twentieth. */
  private static final int PATIENCE = 2;

  /** Coordinate descent stalls on nearly dependent columns, where the fit no longer changes. */
  private static final int MOST_SWEEPS = 100;

  /** A sweep ends the descent if no coefficient moves by this share of the penalty. */
  private static final double SETTLED = 0.02;

  private final Problem problem;
  private final Folds folds;
  private final Folds.Split split;
  private final boolean isLasso;
  private final int count;
  private final double[][] columns;

  /** Takes a value of each control variate at each distinct point. */
  Shrinkage(Problem problem, List<double[]> variates, boolean isLasso) {
    if (problem.size() < Folds.COUNT + 2) {
      throw new InvalidInputException(
          "cross-validation needs at least "
              + (Folds.COUNT + 2)
              + " points; add some, or drop the penalty");
    }
    this.problem = problem;
    this.isLasso = isLasso;
    folds = new Folds(problem);
    split = folds.split(problem.size());
    count = variates.size();
    columns =
        Stream.concat(variates.stream(), problem.integrands().stream())
            .map(column -> Order.pick(column, split.points()))
            .toArray(double[][]::new);
  }

  /**
   * Returns each integrand's mean of held-out residuals, which the choice of terms cannot flatter.
   */
  List<Fit> fits() {
    double[][] standard =
        Arrays.stream(columns).map(Products::standardized).toArray(double[][]::new);
    double[] lengths =
        Arrays.stream(columns)
            .mapToDouble(column -> Vectors.norm(Products.centred(column)))
            .toArray();
    FoldedGram gram = new FoldedGram(standard, split, problem);
    int targets = columns.length - count;
    double[][][][] paths = new double[targets][Folds.COUNT][][];
    problem
        .workers()
        .reporting("cross-validating")
        .forEach(
            Folds.COUNT,
            fold -> {
              FoldedGram.Without seen = gram.without(fold, problem.linearAlgebra());
              for (int j = 0; j < targets; j++) {
                paths[j][fold] = path(seen, count + j, fold, lengths);
              }
            });
    return IntStream.range(0, targets).mapToObj(j -> best(paths[j], j)).toList();
  }

  private double lambda(int step) {
    return isLasso ? Math.pow(LASSO_STEP, step) : 100 * Math.pow(RIDGE_STEP, step);
  }

  /** Returns the control variate on one fold at each penalty. */
  private double[][] path(FoldedGram.Without seen, int target, int fold, double[] lengths) {
    double[] pulls = seen.covariances(target, count);
    double[] coefficients = new double[count];
    double[][] known = new double[count][];
    IntFunction<double[]> row =
        column ->
            known[column] == null ? known[column] = seen.covariances(column, count) : known[column];
    List<double[]> variates = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    double start = seen.variance(target);
    for (int step = 0, stale = 0; step < MOST_STEPS && stale <= PATIENCE; step++) {
      problem.workers().checkInterrupted();
      if (isLasso) {
        descend(seen, row, lambda(step), coefficients, pulls);
      } else {
        ridge(row, lambda(step), coefficients, pulls);
      }
      double[] variate = new double[split.start(fold + 1) - split.start(fold)];
      for (int k = 0; k < count; k++) {
        for (int i = 0; coefficients[k] != 0 && i < variate.length; i++) {
          variate[i] +=
              coefficients[k] * lengths[target] / lengths[k] * columns[k][split.start(fold) + i];
        }
      }
      variates.add(variate);
      double error = Math.pow(Vectors.norm(Arrays.copyOfRange(pulls, count, pulls.length)), 2);
      // The first penalties are so strong that nothing changes yet.
      stale = error < 0.95 * least || (lambda(step) > 0.03 && start > 0) ? 0 : stale + 1;
      least = Math.min(least, error);
    }
    return variates.toArray(double[][]::new);
  }

  /** Sweeps the columns in use until they settle, and then all columns to let new ones in. */
  private void descend(
      FoldedGram.Without seen,
      IntFunction<double[]> row,
      double lambda,
      double[] coefficients,
      double[] pulls) {
    boolean isFull = true;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double largest = 0;
      for (int k = 0; k < count; k++) {
        double variance = isFull || coefficients[k] != 0 ? seen.variance(k) : 0;
        double pull = pulls[k] + variance * coefficients[k];
        double change =
            variance > 0
                ? Math.copySign(Math.max(0, Math.abs(pull) - lambda), pull) / variance
                    - coefficients[k]
                : 0;
        largest = Math.max(largest, Math.abs(change));
        if (Math.abs(change) > SETTLED * lambda / 4) {
          problem.blockMath().add(pulls, -change, row.apply(k), pulls, pulls.length);
          coefficients[k] += change;
        }
      }
      if (isFull && largest < SETTLED * lambda) {
        return;
      }
      isFull = largest < SETTLED * lambda;
    }
  }

  private void ridge(
      IntFunction<double[]> row, double lambda, double[] coefficients, double[] pulls) {
    for (int k = 0; k < count; k++) {
      problem.blockMath().add(pulls, coefficients[k], row.apply(k), pulls, pulls.length);
    }
    try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
      Matrix gram = scratch.zeros(count, count);
      for (int k = 0; k < count; k++) {
        gram.setColumn(
            k, Vectors.plus(Arrays.copyOf(row.apply(k), count), lambda, Vectors.axis(count, k)), 0);
      }
      if (gram.cholesky()) {
        Matrix solution = scratch.of(new double[][] {pulls}, 0, count);
        solution.solveLeft(gram, false);
        solution.solveLeft(gram, true);
        solution.getColumn(0, coefficients, 0);
      }
    }
    for (int k = 0; k < count; k++) {
      problem.blockMath().add(pulls, -coefficients[k], row.apply(k), pulls, pulls.length);
    }
  }

  private Fit best(double[][][] paths, int integrand) {
    double[] values = problem.integrands().get(integrand);
    List<double[]> variates =
        IntStream.range(0, Arrays.stream(paths).mapToInt(path -> path.length).max().orElseThrow())
            .mapToObj(
                step ->
                    Order.scatter(
                        Doubles.concat(
                            Arrays.stream(paths)
                                .map(path -> path[Math.min(step, path.length - 1)])
                                .toArray(double[][]::new)),
                        split.points(),
                        values.length))
            .toList();
    int best =
        Order.ascending(
            variates.stream()
                .mapToDouble(
                    variate -> Vectors.norm(Products.centred(Vectors.plus(values, -1, variate))))
                .toArray())[0];
    return folds.fit(values, variates.get(best), 0).withDetail("lambda", lambda(best));
  }
}
