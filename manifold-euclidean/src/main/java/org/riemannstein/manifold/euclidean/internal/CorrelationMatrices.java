package org.riemannstein.manifold.euclidean.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.manifold.euclidean.PositiveDefinite;

/**
 * Correlation matrices, with densities per unit of the entries below the diagonal. The ambient
 * point is the atanh of the partial correlations of Lewandowski, Kurowicka and Joe (2009), row by
 * row.
 */
record CorrelationMatrices(int size, PositiveDefinite covariances)
    implements FlatSpace, Coordinates {
  /** How far rounding may take the diagonal from 1. */
  private static final double ROUNDING = 1e-6;

  CorrelationMatrices(int size) {
    this(size, PositiveDefinite.ofSize(size));
    if (size < 2 || size > 100) {
      throw new InvalidInputException("has a size of " + size + "; give one from 2 to 100");
    }
  }

  @Override
  public int dimension() {
    return at(size, 0);
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return covariances.coordinates().names();
  }

  @Override
  public double[] fromPoint(double[] point) {
    double[][] root = root(point);
    return IntStream.range(0, size * size)
        .mapToDouble(k -> k / size == k % size ? 1 : Vectors.dot(root[k / size], root[k % size]))
        .toArray();
  }

  @Override
  public double[] toPoint(double[] matrix) {
    // This is the Cholesky factor, with the log of its diagonal.
    double[] root = covariances.coordinates().toPoint(matrix);
    boolean isUnit =
        IntStream.range(0, size).allMatch(i -> Math.abs(matrix[i * size + i] - 1) <= ROUNDING);
    double[] point = new double[dimension()];
    for (int i = 1; i < size; i++) {
      double rest = isUnit ? Math.exp(root[at(i + 1, i)]) : Double.NaN;
      for (int j = i - 1; j >= 0; j--) {
        double entry = root[at(i + 1, j)];
        double length = Math.hypot(entry, rest);
        point[at(i, j)] = Math.copySign(Math.log((length + Math.abs(entry)) / rest), entry);
        rest = length;
      }
    }
    return point;
  }

  /**
   * The gradient in the factor L is (G + Gᵀ) L. An ambient coordinate moves its own entry, and
   * shrinks the rest of its row.
   */
  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double[][] root = root(point);
    double[] score = new double[point.length];
    for (int i = 1; i < size; i++) {
      double[] byRoot = new double[size];
      for (int k = 0; k < size; k++) {
        byRoot =
            Vectors.plus(
                byRoot, k == i ? 0 : gradient[i * size + k] + gradient[k * size + i], root[k]);
      }
      double rest = root[i][i];
      double later = byRoot[i] * rest;
      for (int j = i - 1; j >= 0; j--) {
        double cosh = Math.cosh(point[at(i, j)]);
        score[at(i, j)] = byRoot[j] * rest / cosh - Math.tanh(point[at(i, j)]) * (later + size - j);
        later += byRoot[j] * root[i][j];
        rest *= cosh;
      }
    }
    return score;
  }

  @Override
  public double logJacobian(double[] point) {
    double sum = 0;
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        sum -= (size - j) * Math.log(Math.cosh(point[at(i, j)]));
      }
    }
    return sum;
  }

  /**
   * Under the LKJ law the partial correlations are independent, and each is a beta number stretched
   * to (−1, 1).
   */
  double[] drawLkj(double eta, RandomGenerator random) {
    double[] point = new double[dimension()];
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double shape = eta + (size - 2 - j) / 2.0;
        point[at(i, j)] = Variates.logitBeta(shape, shape, random) / 2;
      }
    }
    return fromPoint(point);
  }

  private double[][] root(double[] point) {
    double[][] root = new double[size][size];
    for (int i = 0; i < size; i++) {
      root[i][i] = 1;
      for (int j = 0; j < i; j++) {
        root[i][j] = root[i][i] * Math.tanh(point[at(i, j)]);
        root[i][i] /= Math.cosh(point[at(i, j)]);
      }
    }
    return root;
  }

  private static int at(int row, int column) {
    return row * (row - 1) / 2 + column;
  }

  @Override
  public String toString() {
    return "correlations(" + size + ")";
  }
}
