package org.riemannstein.numerics.regression;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/**
 * One function as a {@link GaussianProcess} fits it. It holds no factor, and so needs no closing.
 *
 * @param covariance the kernel and the observations' places
 * @param nuggets what was added to the covariance's diagonal
 * @param offset the mean of the observed values
 * @param coefficients K⁻¹ times the observations less that offset
 * @param variance the likeliest size of the prior, by which the covariance is multiplied
 * @param deviance −2 log of the marginal likelihood, up to a constant
 */
public record PosteriorMean(
    Covariance covariance,
    double[] nuggets,
    double offset,
    double[] coefficients,
    double variance,
    double deviance) {
  /** For each observation: the least that keeps the matrix definite. */
  private static final double JITTER = 2e-16;

  private static final double MOST_JITTER = 1e-8;

  /** The prior's size and the nuggets depend on each other, and are found by turns. */
  private static final int TURNS = 3;

  /**
   * Fits values and then slopes, each with the variance of its noise, unless no small jitter allows
   * that.
   */
  public static Optional<PosteriorMean> of(
      Covariance covariance, double[] values, double[] slopes, double[] noise, Backend backend) {
    int count = covariance.size();
    // A slope changes the function by about this many times itself before it turns.
    double length = covariance.scale() / 3;
    double[] changes = Doubles.concat(Products.centred(values), Vectors.times(length, slopes));
    double variance =
        Vectors.dot(changes, changes) / count * Math.max(1, Math.pow(length, 4))
            + Double.MIN_NORMAL;
    int turns = 0;
    for (double jitter = JITTER * (count + 100); jitter < MOST_JITTER; ) {
      double[] nuggets = new double[count];
      for (int i = 0; i < count; i++) {
        nuggets[i] = noise[i] / variance + jitter / (i < values.length ? 1 : length * length);
      }
      Optional<GaussianProcess> factored = GaussianProcess.of(covariance, nuggets, backend);
      if (factored.isEmpty()) {
        jitter *= 10;
        continue;
      }
      try (GaussianProcess process = factored.get()) {
        PosteriorMean fit = process.fit(List.of(Doubles.concat(values, slopes))).get(0);
        if (++turns == TURNS
            || Math.abs(Math.log(fit.variance / variance)) < 1
            || Doubles.max(noise) == 0) {
          return Optional.of(fit).filter(found -> Double.isFinite(found.deviance));
        }
        variance = fit.variance;
      }
    }
    return Optional.empty();
  }

  /** Returns the prediction at a place. */
  public double value(double[] place) {
    return offset
        + covariance.math().dot(covariance.valueRow(place), coefficients, coefficients.length);
  }

  /** Returns its slope along a direction. */
  public double slope(double[] place, double[] direction) {
    double[] row = covariance.slopeRow(place, direction);
    return covariance.math().dot(row, coefficients, coefficients.length);
  }

  /**
   * Returns a vector for each place. Their dot products are the part of the prior covariance that
   * the observations explain.
   */
  public double[][] explained(List<double[]> places, Backend backend) {
    try (GaussianProcess process = GaussianProcess.of(covariance, nuggets, backend).orElseThrow()) {
      return process.whiten(rows(places));
    }
  }

  /**
   * Returns, for each place, how its prediction moves when each observation in turn is left out.
   */
  public double[][] shifts(List<double[]> places, Backend backend) {
    try (GaussianProcess process = GaussianProcess.of(covariance, nuggets, backend).orElseThrow()) {
      double[] residuals = process.leaveOneOutResiduals(this);
      return Tabulate.rows(
          process.weights(rows(places)), weights -> Vectors.times(weights, residuals));
    }
  }

  private double[][] rows(List<double[]> places) {
    return places.stream().map(covariance::valueRow).toArray(double[][]::new);
  }
}
