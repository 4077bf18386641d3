package org.riemannstein.manifold.euclidean.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.manifold.Coordinates;

/**
 * The normal density of a flat space's coordinates. Each row of {@code root}, the covariance's
 * Cholesky factor, ends at the diagonal and may leave out leading zeros.
 */
record Gaussian(Coordinates coordinates, double[] mean, double[][] root)
    implements DifferentiableDensity, CheapDensity, ExactDraws, KnownMass {
  @Override
  public double logDensity(double[] point) {
    double[] white = whiten(point);
    return coordinates.logJacobian(point) - Vectors.dot(white, white) / 2;
  }

  @Override
  public double[] score(double[] point) {
    double[] gradient = Vectors.times(-1, whiten(point));
    for (int i = mean.length - 1; i >= 0; i--) {
      gradient[i] /= entry(i, i);
      for (int j = first(i); j < i; j++) {
        gradient[j] -= entry(i, j) * gradient[i];
      }
    }
    return coordinates.ambientScore(point, gradient);
  }

  @Override
  public double[] draw(RandomGenerator random) {
    double[] white = Vectors.gaussian(mean.length, random);
    double[] place = mean.clone();
    for (int i = 0; i < mean.length; i++) {
      place[i] += Vectors.dot(root[i], Arrays.copyOfRange(white, first(i), i + 1));
    }
    return coordinates.toPoint(place);
  }

  @Override
  public double logMass() {
    return IntStream.range(0, mean.length)
        .mapToDouble(i -> Math.log(Math.sqrt(2 * Math.PI) * entry(i, i)))
        .sum();
  }

  private double[] whiten(double[] point) {
    double[] white = Vectors.plus(coordinates.fromPoint(point), -1, mean);
    for (int i = 0; i < white.length; i++) {
      for (int j = first(i); j < i; j++) {
        white[i] -= entry(i, j) * white[j];
      }
      white[i] /= entry(i, i);
    }
    return white;
  }

  private int first(int row) {
    return row + 1 - root[row].length;
  }

  private double entry(int row, int column) {
    return root[row][column - first(row)];
  }

  /** Returns a factor in the form of {@code root}. */
  static double[][] lowerRows(RealMatrix lower) {
    return IntStream.range(0, lower.getRowDimension())
        .mapToObj(i -> Arrays.copyOf(lower.getRow(i), i + 1))
        .toArray(double[][]::new);
  }
}
