package org.riemannstein.numerics.regression;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Sketch;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.linalg.Tiling;

/**
 * Gaussian process regression on values and slopes (Rasmussen and Williams, "Gaussian Processes for
 * Machine Learning", 2006, chapters 2 and 9.4). It holds the factor K = L Lᵀ, which serves any
 * number of functions.
 */
public final class GaussianProcess implements AutoCloseable {
  private final Covariance covariance;
  private final double[] nuggets;
  private final TiledCholesky factor;
  private final Supplier<double[]> inverseDiagonal = Suppliers.memoize(this::inverseDiagonal);

  private GaussianProcess(Covariance covariance, double[] nuggets, TiledCholesky factor) {
    this.covariance = covariance;
    this.nuggets = nuggets;
    this.factor = factor;
  }

  /**
   * Factors a covariance with the nuggets added to its diagonal, unless that is not positive
   * definite.
   */
  public static Optional<GaussianProcess> of(
      Covariance covariance, double[] nuggets, Backend backend) {
    double[][] matrix = covariance.matrix();
    Tiling tiling = TiledCholesky.tiling(matrix.length);
    TiledCholesky.Source source =
        (row, column, tile) -> {
          for (int j = 0; j < tiling.length(column); j++) {
            int index = tiling.start(column) + j;
            double[] entries = row == column ? matrix[index].clone() : matrix[index];
            if (row == column) {
              entries[index] += nuggets[index];
            }
            tile.setColumn(j, entries, tiling.start(row));
          }
        };
    return TiledCholesky.factor(tiling, source, backend.linearAlgebra(), backend.workers())
        .map(factor -> new GaussianProcess(covariance, nuggets, factor));
  }

  /** Fits each of some functions, which are given as their values and then their slopes. */
  public List<PosteriorMean> fit(List<double[]> functions) {
    double[] offsets = new double[functions.size()];
    double[][] centred = new double[offsets.length][];
    for (int j = 0; j < offsets.length; j++) {
      double[] values = Arrays.copyOf(functions.get(j), covariance.values());
      offsets[j] = Products.mean(values);
      centred[j] = functions.get(j).clone();
      System.arraycopy(Products.centred(values), 0, centred[j], 0, values.length);
    }
    double[][] white = factor.solve(centred, false);
    double[][] coefficients = factor.solve(white, true);
    double logDeterminant = factor.logDeterminant();
    List<PosteriorMean> fits = new ArrayList<>();
    for (int j = 0; j < offsets.length; j++) {
      double variance = Vectors.dot(white[j], white[j]) / nuggets.length + 1e-200;
      double deviance = nuggets.length * Math.log(variance) + logDeterminant;
      fits.add(
          new PosteriorMean(covariance, nuggets, offsets[j], coefficients[j], variance, deviance));
    }
    return fits;
  }

  /**
   * Returns L⁻¹k for each row k of covariances. Its squares are the variance that the observations
   * explain.
   */
  double[][] whiten(double[]... rows) {
    return factor.solve(rows, false);
  }

  /**
   * Returns K⁻¹k for each row k of covariances, which is each observation's weight in the
   * prediction.
   */
  public double[][] weights(double[]... rows) {
    return factor.solve(whiten(rows), true);
  }

  /**
   * Returns by how much a fit would miss each observation if that one were left out (section
   * 5.4.2).
   */
  public double[] leaveOneOutResiduals(PosteriorMean fit) {
    return Tabulate.doubles(nuggets.length, i -> fit.coefficients()[i] / inverseDiagonal.get()[i]);
  }

  private double[] inverseDiagonal() {
    return Sketch.diagonal(
        List.of(factor.solve(Sketch.probes(nuggets.length).toArray(double[][]::new), true)));
  }

  @Override
  public void close() {
    factor.close();
  }
}
