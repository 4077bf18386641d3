package org.riemannstein.numerics.geometry;

import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;

/** Tangent spaces, from the projection alone. */
public final class Tangents {
  private Tangents() {}

  /** Returns the m × m matrix Π(x). */
  public static double[][] projector(Manifold manifold, double[] point) {
    return Tabulate.rows(
        point.length, axis -> manifold.project(point, Vectors.axis(point.length, axis)));
  }

  /**
   * Returns d orthonormal tangent vectors, each within one factor, and along the axes in flat
   * space.
   */
  public static double[][] basis(Manifold manifold, double[] point) {
    double[][] remainder = projector(manifold, point);
    double[][] basis = new double[manifold.dimension()][];
    for (int k = 0; k < basis.length; k++) {
      int pivot = 0;
      for (int axis = 1; axis < point.length; axis++) {
        if (remainder[axis][axis] > remainder[pivot][pivot]) {
          pivot = axis;
        }
      }
      basis[k] = Vectors.unit(remainder[pivot]);
      for (int axis = 0; axis < point.length; axis++) {
        remainder[axis] = Vectors.plus(remainder[axis], -basis[k][axis], basis[k]);
      }
    }
    return basis;
  }

  /** Returns the point of the manifold nearest to point + length · direction. */
  public static double[] step(
      Manifold manifold, double[] point, double length, double[] direction) {
    return manifold.nearestPoint(Vectors.plus(point, length, direction));
  }

  /**
   * Returns the area that a unit of the manifold at a point covers on the span of d orthonormal
   * vectors.
   */
  public static double projectedArea(Manifold manifold, double[] point, double[][] basis) {
    RealMatrix projected =
        MatrixUtils.createRealMatrix(
            Tabulate.rows(basis, direction -> manifold.project(point, direction)));
    RealMatrix gram = projected.multiply(projected.transpose());
    return Math.sqrt(Math.max(0, new LUDecomposition(gram, 0).getDeterminant()));
  }
}
