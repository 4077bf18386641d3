package org.riemannstein.integrators.importance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;

/** A multivariate Student density, with an even number of degrees of freedom. Immutable. */
final class Student {
  /** The uniform numbers that a draw may need for its scale, beside one for each axis. */
  static final int SCALE_UNIFORMS = 4;

  /**
   * Tails heavy enough to bound the weights of most posteriors, at little cost on a Gaussian one.
   */
  static final int USUAL_FREEDOM = 2 * SCALE_UNIFORMS;

  final double[] mean;
  private final double[][] scatter;
  private final int freedom;
  private final double[][] root;
  private final double logConstant;

  /** Takes a scatter matrix that is positive semi-definite, with a positive diagonal. */
  Student(double[] mean, double[][] scatter, int freedom) {
    this.mean = mean;
    this.scatter = scatter;
    this.freedom = freedom;
    RealMatrix matrix = MatrixUtils.createRealMatrix(scatter);
    for (int k = 0; k < mean.length; k++) {
      matrix.setEntry(k, k, scatter[k][k] * (1 + 1e-11) + Double.MIN_NORMAL);
    }
    root = new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0).getL().getData();
    logConstant =
        Gamma.logGamma((freedom + mean.length) / 2.0)
            - Gamma.logGamma(freedom / 2.0)
            - mean.length / 2.0 * Math.log(freedom * Math.PI)
            - IntStream.range(0, mean.length).mapToDouble(k -> Math.log(root[k][k])).sum();
  }

  /** Returns one of the same shape, so many times as wide. */
  Student resized(double[] centre, double factor, int otherFreedom) {
    double[][] wider = Tabulate.rows(mean.length, k -> Vectors.times(factor * factor, scatter[k]));
    return new Student(centre, wider, otherFreedom);
  }

  /** Returns one that is as wide as some offsets from a centre lie. This one counts as one more. */
  Student spanning(double[] centre, List<double[]> offsets) {
    double[][] spread = resized(centre, Math.sqrt(1.0 / (offsets.size() + 1)), freedom).scatter;
    offsets.forEach(offset -> addSquare(spread, 1.0 / (offsets.size() + 1), offset));
    return new Student(centre, spread, USUAL_FREEDOM);
  }

  /** Turns uniform numbers, starting at an offset, into a draw. */
  double[] draw(double[] uniforms, int from) {
    double product = 1;
    for (int k = 0; k < freedom / 2; k++) {
      product *= uniforms[from + mean.length + k];
    }
    double scale = Math.sqrt(-freedom / Math.log(product));
    double[] y = mean.clone();
    for (int j = 0; j < y.length; j++) {
      double normal = scale * Erf.erfInv(2 * uniforms[from + j] - 1);
      for (int i = j; i < y.length; i++) {
        y[i] += root[i][j] * normal;
      }
    }
    return y;
  }

  double logDensity(double[] y) {
    return logConstant - (freedom + y.length) / 2.0 * Math.log(1 + squaredDistance(y) / freedom);
  }

  private double squaredDistance(double[] y) {
    double[] white = new double[y.length];
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      double rest = y[i] - mean[i];
      for (int j = 0; j < i; j++) {
        rest -= root[i][j] * white[j];
      }
      white[i] = rest / root[i][i];
      sum += white[i] * white[i];
    }
    return sum;
  }

  /**
   * Takes one step of the EM algorithm on weighted draws. It moves only as far as their effective
   * number warrants.
   */
  Student fitted(List<double[]> draws, double[] weights) {
    int size = mean.length;
    double total = Arrays.stream(weights).sum();
    double effective = total * total / Vectors.dot(weights, weights);
    if (!(effective > 2)) {
      return this;
    }
    double trust = effective / (effective + 10 + size * size / 2.0);
    double[] pulls = new double[weights.length];
    Arrays.setAll(
        pulls,
        i ->
            weights[i] > 0
                ? weights[i] / total * (freedom + size) / (freedom + squaredDistance(draws.get(i)))
                : 0);
    double pull = Arrays.stream(pulls).sum();
    double[] shift = new double[size];
    for (int i = 0; i < pulls.length; i++) {
      shift =
          pulls[i] > 0
              ? Vectors.plus(shift, pulls[i] / pull, Vectors.plus(draws.get(i), -1, mean))
              : shift;
    }
    double[] centre = Vectors.plus(mean, effective / (effective + size), shift);
    double[][] spread = Tabulate.rows(size, k -> Vectors.times(1 - trust, scatter[k]));
    for (int i = 0; i < pulls.length; i++) {
      if (pulls[i] > 0) {
        addSquare(spread, trust * pulls[i] / pull, Vectors.plus(draws.get(i), -1, centre));
      }
    }
    return new Student(centre, spread, freedom);
  }

  static void addSquare(double[][] matrix, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        matrix[i][j] += factor * (vector[i] * vector[j]);
      }
    }
  }
}
