package org.riemannstein.stein.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.Margin;

/**
 * The regression of each integrand on the features and a constant, with a margin from leaving out
 * each fold of rows in turn and from stiffening the ridge.
 */
public final class LowRankSolution {
  /** Enough for a jackknife, and few enough that each is far longer than a chain's memory. */
  public static final int FOLDS = 16;

  /** A share of the features' trace, just above what rounding leaves in the whitened features. */
  private static final double RIDGE = 1e-17;

  /**
   * Beyond the outermost points the ridge decides the fit. Every fold shares that bias, so only a
   * stiffer ridge shows it.
   */
  private static final double[] STIFFER = {1e2, 1e4};

  /**
   * The share of the residual's size that may be bias, where the points are as far from the density
   * as they look.
   */
  private static final double BIAS = 0.2;

  private final int features;
  private final Moments whole;

  /**
   * The coefficients of each integrand, then those that give the weights. The constant's comes last
   * in each.
   */
  private final double[][] solution;

  private final List<double[][]> partial;
  private final List<double[][]> stiffer;

  /** Solves from the moments of each fold. */
  public LowRankSolution(List<Moments> folds, int features, LinearAlgebra algebra) {
    this(folds, features, algebra, false);
  }

  /** Solves, with the ridge that predicts held-out folds best if the features are rough. */
  public LowRankSolution(
      List<Moments> folds, int features, LinearAlgebra algebra, boolean isRough) {
    this.features = features;
    whole = folds.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow();
    double trace = IntStream.range(0, features).mapToDouble(j -> whole.at(j, j)).sum();
    double ridge =
        isRough && folds.size() > 2 ? crossValidated(folds, trace, algebra) : RIDGE * trace;
    solution = solve(whole, ridge, algebra);
    stiffer =
        Arrays.stream(isRough ? new double[] {3} : STIFFER)
            .mapToObj(factor -> solve(whole, factor * ridge, algebra))
            .toList();
    partial =
        folds.size() < 3
            ? List.of()
            : folds.stream().map(fold -> solve(whole.plus(-1, fold), ridge, algebra)).toList();
  }

  private double crossValidated(List<Moments> folds, double trace, LinearAlgebra algebra) {
    double[] ridges = Tabulate.doubles(11, k -> trace * Math.pow(10, -2 - k));
    double[] losses =
        Arrays.stream(ridges).map(ridge -> heldOutLoss(folds, ridge, algebra)).toArray();
    return ridges[Indices.ascending(losses)[0]];
  }

  /** Sums the logs of the integrands' squared errors, so that their sizes do not matter. */
  private double heldOutLoss(List<Moments> folds, double ridge, LinearAlgebra algebra) {
    double[] errors = new double[whole.columns().length - features - 1];
    for (Moments fold : folds) {
      double[][] fit = solve(whole.plus(-1, fold), ridge, algebra);
      for (int k = 0; k < errors.length; k++) {
        int column = features + 1 + k;
        errors[k] += fold.at(column, column);
        for (int i = 0; i <= features; i++) {
          double row = -2 * fold.at(i, column);
          for (int j = 0; j <= features; j++) {
            row += fold.at(i, j) * fit[k][j];
          }
          errors[k] += fit[k][i] * row;
        }
      }
    }
    return Arrays.stream(errors).filter(error -> error > 0).map(Math::log).sum();
  }

  private double[][] solve(Moments moments, double ridge, LinearAlgebra algebra) {
    int size = features + 1;
    int end = moments.columns().length;
    IntFunction<double[]> column =
        k ->
            k == end ? Vectors.axis(size, features) : Tabulate.doubles(size, j -> moments.at(j, k));
    double[][] right = Tabulate.rows(end + 1 - size, k -> column.apply(size + k));
    try (Scratch scratch = new Scratch(algebra)) {
      Matrix factor = Features.ridged(scratch, moments.columns(), size, features, ridge);
      return scratch.solve(factor, right);
    }
  }

  /** Returns the estimate of an integrand, less its offset. */
  public double value(int integrand) {
    return solution[integrand][features];
  }

  /** Returns the margin of an integrand that had this offset. */
  public double margin(int integrand, double offset) {
    int column = features + 1 + integrand;
    double rows = whole.at(features, features);
    double squares = whole.at(column, column);
    double explained =
        IntStream.rangeClosed(0, features)
            .mapToDouble(j -> solution[integrand][j] * whole.at(j, column))
            .sum();
    double residual = Math.sqrt(Math.max(0, squares - explained) / rows);
    // The weights' variance is the χ² divergence of the points from the density, as far as the
    // features see it.
    double divergence = Math.sqrt(Math.max(0, rows * weightCoefficients()[features] - 1));
    double bias =
        residual * Math.min(1, BIAS * divergence)
            + Arrays.stream(shifts(stiffer, integrand)).map(Math::abs).max().orElseThrow();
    double rounding = 16 * Margin.EPSILON * (Math.abs(offset) + Math.sqrt(squares / rows));
    return new Margin(shifts(partial, integrand), bias, rounding).total();
  }

  private double[] shifts(List<double[][]> others, int integrand) {
    return others.stream()
        .mapToDouble(other -> other[integrand][features] - value(integrand))
        .toArray();
  }

  public double[] coefficients(int integrand) {
    return solution[integrand];
  }

  public double[] weightCoefficients() {
    return solution[solution.length - 1];
  }

  /** Returns the plain average of an integrand, less its offset. */
  public double average(int integrand) {
    return whole.at(features, features + 1 + integrand) / whole.at(features, features);
  }
}
