package org.riemannstein.manifold.euclidean;

import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * Symmetric positive-definite matrices x11, x12, …, with densities per unit of the entries on and
 * below the diagonal. The ambient point is the lower Cholesky factor, row by row, with the log of
 * its diagonal (Pinheiro and Bates, 1996). A gradient has a partial derivative for each of the n²
 * variables, and those of xij and xji are added.
 */
public final class PositiveDefinite implements FlatSpace {
  private final int size;
  private final Coordinates coordinates;

  private PositiveDefinite(int size) {
    this.size = size;
    String gap = size > 9 ? "_" : "";
    coordinates =
        new Entries(
            size,
            IntStream.range(0, size * size)
                .mapToObj(i -> "x" + (i / size + 1) + gap + (i % size + 1))
                .toList());
  }

  /** Returns the n × n matrices, for n ≥ 1. */
  public static PositiveDefinite ofSize(int size) {
    if (size < 1) {
      throw new InvalidInputException(
          "a positive-definite matrix's size must be at least 1, not " + size);
    }
    return new PositiveDefinite(size);
  }

  @Override
  public int dimension() {
    return size * (size + 1) / 2;
  }

  @Override
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public String toString() {
    return "positive-definite(" + size + ")";
  }

  private record Entries(int size, List<String> names) implements Coordinates {
    /** How far rounding may part xij from xji, as a correlation. */
    private static final double ROUNDING = 0.01;

    @Override
    public double[] fromPoint(double[] point) {
      double[] root = root(point);
      double[] matrix = new double[size * size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          matrix[i * size + j] = rowProduct(root, i, j, j + 1);
          matrix[j * size + i] = matrix[i * size + j];
        }
      }
      return matrix;
    }

    @Override
    public double[] toPoint(double[] matrix) {
      double[] root = new double[at(size, 0)];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          double below = matrix[i * size + j];
          double above = matrix[j * size + i];
          double scale = Math.sqrt(matrix[i * size + i]) * Math.sqrt(matrix[j * size + j]);
          double entry =
              Math.abs(below - above) <= ROUNDING * scale ? (below + above) / 2 : Double.NaN;
          double rest = entry - rowProduct(root, i, j, j);
          root[at(i, j)] = i == j ? Math.sqrt(rest) : rest / root[at(j, j)];
        }
      }
      for (int i = 0; i < size; i++) {
        root[at(i, i)] = Math.log(root[at(i, i)]);
      }
      return root;
    }

    /** The gradient in L is (G + Gᵀ) L. */
    @Override
    public double[] ambientScore(double[] point, double[] gradient) {
      double[] root = root(point);
      double[] score = new double[point.length];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          double sum = 0;
          for (int k = j; k < size; k++) {
            sum += (gradient[i * size + k] + gradient[k * size + i]) * root[at(k, j)];
          }
          score[at(i, j)] = i == j ? sum * root[at(i, i)] + power(i) : sum;
        }
      }
      return score;
    }

    @Override
    public double logJacobian(double[] point) {
      double sum = size * Math.log(2);
      for (int i = 0; i < size; i++) {
        sum += power(i) * point[at(i, i)];
      }
      return sum;
    }

    /** Returns the power of a diagonal entry of L in the Jacobian, with one for its logarithm. */
    private int power(int row) {
      return size - row + 1;
    }

    private double[] root(double[] point) {
      double[] root = point.clone();
      for (int i = 0; i < size; i++) {
        root[at(i, i)] = Math.exp(point[at(i, i)]);
      }
      return root;
    }

    private static double rowProduct(double[] root, int first, int second, int length) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += root[at(first, k)] * root[at(second, k)];
      }
      return sum;
    }

    private static int at(int row, int column) {
      return row * (row + 1) / 2 + column;
    }
  }
}
