package org.riemannstein.emulators;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.linalg.Tiling;

/**
 * A Gaussian process fitted to values and slopes (Rasmussen and Williams, "Gaussian Processes for
 * Machine Learning", 2006, chapters 2 and 9.4).
 */
final class Kriging {
  /** For each observation: the least that keeps the matrix definite. */
  private static final double JITTER = 2e-16;

  private static final double MOST_JITTER = 1e-8;

  /** The prior size and the noise depend on each other, and are found by turns. */
  private static final int TURNS = 3;

  private final Covariance sites;
  private final Backend backend;
  private final double offset;
  private final double[][] gram;
  private final double[] nuggets;
  private double[] coefficients;
  private double size;
  private double deviance = Double.POSITIVE_INFINITY;

  /** Fits values and then true slopes, each with the variance of its noise. */
  Kriging(Covariance sites, double[] values, double[] slopes, double[] noise, Backend backend) {
    this.sites = sites;
    this.backend = backend;
    int count = sites.size();
    offset = Products.mean(values);
    double[] observed =
        Doubles.concat(Products.centred(values), Vectors.times(1 / sites.rate(), slopes));
    gram = IntStream.range(0, count).mapToObj(sites::row).toArray(double[][]::new);
    nuggets = new double[count];
    coefficients = new double[count];
    size =
        Vectors.dot(observed, observed) / count * Math.max(1, Math.pow(sites.rate(), -4))
            + Double.MIN_NORMAL;
    double jitter = JITTER * (count + 100);
    for (int turn = 0; turn < TURNS && jitter < MOST_JITTER; ) {
      double used = size;
      for (int i = 0; i < count; i++) {
        nuggets[i] =
            jitter + noise[i] / size / (i < values.length ? 1 : sites.rate() * sites.rate());
      }
      if (solve(observed)) {
        deviance += 2 * slopes.length * Math.log(sites.rate());
        turn = Math.abs(Math.log(size / used)) < 1 || Doubles.max(noise) == 0 ? TURNS : turn + 1;
      } else {
        jitter *= 10;
      }
    }
  }

  private boolean solve(double[] observed) {
    int count = observed.length;
    try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
      Matrix factor = matrix(scratch);
      if (!factor.cholesky()) {
        deviance = Double.POSITIVE_INFINITY;
        return false;
      }
      Matrix solution = scratch.of(new double[][] {observed}, 0, count);
      solution.solveLeft(factor, false);
      solution.getColumn(0, coefficients, 0);
      size = Vectors.dot(coefficients, coefficients) / count + 1e-200;
      deviance = count * Math.log(size);
      for (int j = 0; j < count; j++) {
        factor.getColumn(j, coefficients, 0);
        deviance += 2 * Math.log(coefficients[j]);
      }
      solution.solveLeft(factor, true);
      solution.getColumn(0, coefficients, 0);
      return true;
    }
  }

  private Matrix matrix(Scratch scratch) {
    Matrix matrix = scratch.zeros(gram.length, gram.length);
    for (int j = 0; j < gram.length; j++) {
      double[] column = gram[j].clone();
      column[j] += nuggets[j];
      matrix.setColumn(j, column, 0);
    }
    return matrix;
  }

  /** Returns −2 log of the marginal likelihood, up to a constant. */
  double deviance() {
    return deviance;
  }

  /** Returns the prior variance, in which unit the kernel is. */
  double size() {
    return size;
  }

  Covariance sites() {
    return sites;
  }

  double value(double[] place) {
    return offset
        + backend.blockMath().dot(sites.valueRow(place), coefficients, coefficients.length);
  }

  double slope(double[] place, double[] direction) {
    return sites.rate()
        * backend
            .blockMath()
            .dot(sites.slopeRow(place, direction), coefficients, coefficients.length);
  }

  /**
   * Returns L⁻¹k for each place, whose squares are what the observations explain of its variance.
   */
  double[][] explained(List<double[]> places) {
    return solved(places.stream().map(sites::valueRow).toArray(double[][]::new), false);
  }

  /** Returns, for each place, how its value moves when each observation in turn is left out. */
  double[][] shifts(List<double[]> places) {
    int count = gram.length;
    double[][] inverse =
        solved(
            IntStream.range(0, count)
                .mapToObj(j -> Vectors.axis(count, j))
                .toArray(double[][]::new),
            false);
    double[] residuals =
        IntStream.range(0, count)
            .mapToDouble(j -> coefficients[j] / Vectors.dot(inverse[j], inverse[j]))
            .toArray();
    return Arrays.stream(
            solved(places.stream().map(sites::valueRow).toArray(double[][]::new), true))
        .map(weights -> Vectors.times(weights, residuals))
        .toArray(double[][]::new);
  }

  private double[][] solved(double[][] columns, boolean isWhole) {
    try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
      Matrix factor = matrix(scratch);
      checkState(factor.cholesky(), "the matrix was factored before");
      Tiling tiling = new Tiling(columns.length, 256);
      backend
          .workers()
          .forEach(
              tiling.count(),
              tile -> {
                int start = tiling.start(tile);
                Matrix part =
                    scratch.of(
                        Arrays.copyOfRange(columns, start, start + tiling.length(tile)),
                        0,
                        gram.length);
                part.solveLeft(factor, false);
                if (isWhole) {
                  part.solveLeft(factor, true);
                }
                IntStream.range(0, tiling.length(tile))
                    .forEach(j -> part.getColumn(j, columns[start + j], 0));
              });
      return columns;
    }
  }
}
