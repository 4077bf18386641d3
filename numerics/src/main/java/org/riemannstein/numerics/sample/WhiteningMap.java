package org.riemannstein.numerics.sample;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Products;

/** The affine map x ↦ R⁻¹(x − centre), which turns a covariance R Rᵀ into the identity. */
public final class WhiteningMap {
  private final double[] centre;
  private final double[][] root;
  private final Supplier<double[][]> inverse;

  /** Takes any square root R of the covariance. */
  WhiteningMap(double[] centre, RealMatrix root) {
    this.centre = centre;
    this.root = root.getData();
    inverse =
        Suppliers.memoize(() -> new LUDecomposition(root, 0).getSolver().getInverse().getData());
  }

  /** Whitens by the Cholesky factor of a positive definite covariance. */
  public static WhiteningMap of(double[] centre, double[][] covariance) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
    return new WhiteningMap(
        centre, new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0).getL());
  }

  /**
   * Makes a mode about round: each curved factor is scaled as a whole, and the flat axes are
   * whitened together.
   */
  public static WhiteningMap of(Mode mode, ScaleGroups groups) {
    double[] widths = groups.perAxis(mode.widths());
    int[] flat = Indices.where(widths.length, axis -> groups.isFlat(groups.of(axis)));
    double[][] covariance = new double[widths.length][widths.length];
    for (int axis = 0; axis < widths.length; axis++) {
      covariance[axis][axis] =
          (groups.isFlat(groups.of(axis)) ? 1e-9 : 1) * widths[axis] * widths[axis];
    }
    for (double[] axis : mode.axes()) {
      for (int row : flat) {
        for (int column : flat) {
          covariance[row][column] += axis[row] * axis[column];
        }
      }
    }
    return of(mode.point(), covariance);
  }

  /** Returns Σ wᵢxᵢ. */
  public static double[] mean(List<double[]> points, IntToDoubleFunction weight) {
    double[] mean = new double[points.get(0).length];
    Products.addCombination(mean, 0, Tabulate.doubles(points.size(), weight), points);
    return mean;
  }

  /** Returns Σ wᵢ(xᵢ − centre)(xᵢ − centre)ᵀ. */
  public static double[][] covariance(
      List<double[]> points, IntToDoubleFunction weight, double[] centre, LinearAlgebra algebra) {
    double[][] columns = new double[centre.length][points.size()];
    for (int i = 0; i < points.size(); i++) {
      double factor = Math.sqrt(weight.applyAsDouble(i));
      for (int axis = 0; axis < centre.length; axis++) {
        columns[axis][i] = factor * (points.get(i)[axis] - centre[axis]);
      }
    }
    return Products.gram(columns, 0, points.size(), algebra);
  }

  /** Returns a point's whitened coordinates. */
  public double[] whiten(double[] point) {
    return whitenVector(Vectors.plus(point, -1, centre));
  }

  /** Returns the whitened coordinates of a difference of points. */
  public double[] whitenVector(double[] vector) {
    return times(inverse.get(), vector);
  }

  /**
   * Returns a gradient with respect to the whitened coordinates, which is Rᵀ times the given one.
   */
  public double[] whitenGradient(double[] gradient) {
    double[] white = new double[gradient.length];
    Products.addCombination(white, 0, gradient, Arrays.asList(root));
    return white;
  }

  /** Undoes {@link #whitenVector}. */
  public double[] colour(double[] white) {
    return times(root, white);
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = Vectors.dot(matrix[row], vector);
    }
    return product;
  }
}
