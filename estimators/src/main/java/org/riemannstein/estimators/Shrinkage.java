package org.riemannstein.estimators;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.core.sample.Order;

/**
 * A ridge or lasso penalty chosen by cross-validation, as the ridge on each coefficient that gives
 * the same fit. For the lasso that is λ/|βⱼ|, so that its estimate too is a weighted sum of the
 * values.
 *
 * @param lambda the penalty, per row and on standardized columns
 * @param ridges what each squared coefficient costs; ∞ where it is zero
 */
record Shrinkage(double lambda, double[] ridges) {

  /** The usual number: each fit sees nine tenths of the rows. */
  private static final int FOLDS = 10;

  /** Penalties to try, evenly spaced in logs. */
  private static final int LAMBDAS = 25;

  /** Coordinate descent stalls on nearly dependent columns, where the fit no longer changes. */
  private static final int MOST_SWEEPS = 300;

  /** Folds are runs of rows, so that a chain's neighbours do not vouch for each other. */
  static Shrinkage crossValidated(
      List<double[]> columns, double[] values, boolean lasso, Workers workers) {
    int rows = values.length;
    if (rows < FOLDS) {
      throw new InvalidInputException(
          "cross-validation needs at least " + FOLDS + " points; add some, or drop the penalty");
    }
    List<double[]> all = Stream.concat(columns.stream(), Stream.of(values)).toList();
    double[] spreads =
        all.stream()
            .mapToDouble(column -> Stats.of(column).populationStandardDeviation())
            .toArray();
    double[][] standard =
        IntStream.range(0, all.size())
            .mapToObj(
                j -> {
                  double mean = Stats.meanOf(all.get(j));
                  return Arrays.stream(all.get(j))
                      .map(value -> spreads[j] > 0 ? (value - mean) / spreads[j] : 0)
                      .toArray();
                })
            .toArray(double[][]::new);
    double[] lambdas =
        IntStream.range(0, LAMBDAS)
            .mapToDouble(k -> Math.pow(10, (lasso ? 0 : 2) - k * (lasso ? 0.25 : 0.5)))
            .toArray();
    double[][] errors = new double[FOLDS][];
    workers
        .reporting("cross-validating")
        .forEach(
            FOLDS,
            fold ->
                errors[fold] =
                    heldOutErrors(
                        standard,
                        (int) ((long) rows * fold / FOLDS),
                        (int) ((long) rows * (fold + 1) / FOLDS),
                        lambdas,
                        lasso));
    int best =
        Order.ascending(
            Arrays.stream(errors).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow())[0];
    double[] coefficients =
        path(covariance(standard, means(standard, 0, 0), 0, 0), lambdas, lasso)[best];
    return new Shrinkage(
        lambdas[best],
        IntStream.range(0, columns.size())
            .mapToDouble(
                j ->
                    spreads[j] == 0 || coefficients[j] == 0
                        ? Double.POSITIVE_INFINITY
                        : rows
                            * lambdas[best]
                            * spreads[j]
                            * spreads[j]
                            / (lasso ? Math.abs(coefficients[j]) : 1))
            .toArray());
  }

  private static double[] heldOutErrors(
      double[][] standard, int from, int to, double[] lambdas, boolean lasso) {
    double[] means = means(standard, from, to);
    int last = standard.length - 1;
    return Arrays.stream(path(covariance(standard, means, from, to), lambdas, lasso))
        .mapToDouble(
            coefficients ->
                IntStream.range(from, to)
                    .mapToDouble(
                        i -> {
                          double residual = standard[last][i] - means[last];
                          for (int j = 0; j < last; j++) {
                            residual -= coefficients[j] * (standard[j][i] - means[j]);
                          }
                          return residual * residual;
                        })
                    .sum())
        .toArray();
  }

  private static double[] means(double[][] columns, int from, int to) {
    return Arrays.stream(columns)
        .mapToDouble(column -> Stats.meanOf(without(column, from, to)))
        .toArray();
  }

  private static double[] without(double[] column, int from, int to) {
    return Doubles.concat(
        Arrays.copyOf(column, from), Arrays.copyOfRange(column, to, column.length));
  }

  private static double[][] covariance(double[][] columns, double[] means, int from, int to) {
    double[][] kept =
        Arrays.stream(columns).map(column -> without(column, from, to)).toArray(double[][]::new);
    double[][] covariance = new double[kept.length][kept.length];
    for (int j = 0; j < kept.length; j++) {
      RunInterruptedException.throwIfInterrupted();
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = Vectors.dot(kept[j], kept[k]) / kept[j].length - means[j] * means[k];
        covariance[k][j] = covariance[j][k];
      }
    }
    return covariance;
  }

  /** Returns the coefficients at each λ, from a covariance whose last row is the integrand's. */
  private static double[][] path(double[][] covariance, double[] lambdas, boolean lasso) {
    int size = covariance.length - 1;
    double[] target = Arrays.copyOf(covariance[size], size);
    if (!lasso) {
      RealMatrix gram =
          MatrixUtils.createRealMatrix(covariance).getSubMatrix(0, size - 1, 0, size - 1);
      return Arrays.stream(lambdas)
          .mapToObj(
              lambda ->
                  new CholeskyDecomposition(
                          gram.add(
                              MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(lambda)),
                          1,
                          0)
                      .getSolver()
                      .solve(new ArrayRealVector(target))
                      .toArray())
          .toArray(double[][]::new);
    }
    double[] coefficients = new double[size];
    double[][] path = new double[lambdas.length][];
    for (int k = 0; k < lambdas.length; k++) {
      int sweeps = 0;
      while (sweeps < MOST_SWEEPS
          && sweep(covariance, lambdas[k], coefficients, target) > 1e-4 * lambdas[k]) {
        sweeps++;
      }
      path[k] = coefficients.clone();
    }
    return path;
  }

  /**
   * One pass of coordinate descent, which keeps each column's covariance with the residual. Returns
   * the largest move.
   */
  private static double sweep(
      double[][] covariance, double lambda, double[] coefficients, double[] remaining) {
    double largest = 0;
    for (int j = 0; j < coefficients.length; j++) {
      double pull = remaining[j] + covariance[j][j] * coefficients[j];
      double change =
          (Math.abs(pull) > lambda ? (pull - Math.copySign(lambda, pull)) / covariance[j][j] : 0)
              - coefficients[j];
      for (int k = 0; change != 0 && k < remaining.length; k++) {
        remaining[k] -= change * covariance[j][k];
      }
      coefficients[j] += change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }
}
