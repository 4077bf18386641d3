package org.riemannstein.manifold.matrix.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.api.compute.Vectors;

/**
 * The geometry of n × p matrices with orthonormal columns, on which all three matrix manifolds are
 * built.
 */
public final class Frames {
  private final int rows;
  private final int columns;

  /** Takes n ≥ p. */
  public Frames(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns Z − X sym(XᵀZ). */
  public double[] project(double[] point, double[] vector) {
    return Vectors.plus(
        vector,
        -1,
        Flat.times(
            point,
            Flat.symmetric(Flat.times(Flat.transpose(point, rows), vector, rows), columns),
            columns));
  }

  /** Returns −(n − (p + 1)/2) X. */
  public double[] meanCurvature(double[] point) {
    return Vectors.times((columns + 1) / 2.0 - rows, point);
  }

  /** Returns the polar factor: by Newton–Schulz steps when it is near, and otherwise by the SVD. */
  public double[] nearest(double[] ambient) {
    double[] point = ambient;
    for (double size = 1; size > 1e-8; ) {
      double[] excess =
          Vectors.plus(
              Flat.times(Flat.transpose(point, rows), point, rows), -1, Flat.identity(columns));
      size = Vectors.norm(excess);
      if (!(size < 0.7)) {
        SingularValueDecomposition parts = new SingularValueDecomposition(Flat.wrap(ambient, rows));
        return Flat.of(parts.getU().multiply(parts.getVT()));
      }
      point = Vectors.plus(point, -0.5, Flat.times(point, excess, columns));
    }
    return point;
  }

  /**
   * Orthonormalises the columns in order, keeping their signs. Of a Gaussian matrix this makes a
   * Haar frame.
   */
  public double[] orthonormal(double[] matrix) {
    double[] byColumns = Flat.transpose(matrix, rows);
    List<double[]> done = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      double[] column = Arrays.copyOfRange(byColumns, j * rows, (j + 1) * rows);
      for (int pass = 0; pass < 2 * j; pass++) {
        column = Vectors.plus(column, -Vectors.dot(column, done.get(pass % j)), done.get(pass % j));
      }
      done.add(Vectors.unit(column));
      System.arraycopy(done.get(j), 0, byColumns, j * rows, rows);
    }
    return Flat.transpose(byColumns, columns);
  }

  /** Returns a Haar frame. */
  public double[] draw(RandomGenerator random) {
    return orthonormal(Vectors.gaussian(rows * columns, random));
  }

  /** Maps a cube of n p dimensions to frames, through normal quantiles. */
  public double[] fromCube(double[] place) {
    return orthonormal(Arrays.stream(place).map(u -> Erf.erfInv(2 * u - 1)).toArray());
  }

  /**
   * Returns the log volume: that of the spheres which the columns range over, stretched by √2 for
   * each pair of columns.
   */
  public double logVolume() {
    double spheres =
        IntStream.range(0, columns)
            .mapToDouble(
                j ->
                    Math.log(2)
                        + (rows - j) / 2.0 * Math.log(Math.PI)
                        - Gamma.logGamma((rows - j) / 2.0))
            .sum();
    return spheres + columns * (columns - 1) / 4.0 * Math.log(2);
  }
}
