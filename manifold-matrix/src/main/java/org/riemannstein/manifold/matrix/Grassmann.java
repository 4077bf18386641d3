package org.riemannstein.manifold.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.manifold.matrix.internal.Flat;
import org.riemannstein.manifold.matrix.internal.Frames;

/**
 * The p-dimensional subspaces of Rⁿ, each as its n × n orthogonal projector, with coordinates x11,
 * x12, ….
 */
public final class Grassmann
    implements MatrixSpace, UniformDraws, CubeMap, GeodesicDistance, KnownVolume {
  private final int size;
  private final int rank;
  private final Frames frames;

  private Grassmann(int size, int rank) {
    this.size = size;
    this.rank = rank;
    frames = new Frames(size, rank);
  }

  /** Returns the subspaces of a rank from 1 to n − 1. */
  public static Grassmann of(int size, int rank) {
    if (rank < 1 || rank >= size) {
      throw new InvalidInputException(
          "a subspace needs a rank from 1 to size - 1, not " + rank + " of " + size);
    }
    return new Grassmann(size, rank);
  }

  @Override
  public int rows() {
    return size;
  }

  @Override
  public int columns() {
    return size;
  }

  @Override
  public Optional<Geometry> geometry() {
    return Optional.of(Geometry.SUBSPACES);
  }

  @Override
  public int dimension() {
    return rank * (size - rank);
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    double[] inside = Flat.times(point, Flat.symmetric(vector, size), size);
    return Vectors.times(
        2, Flat.symmetric(Vectors.plus(inside, -1, Flat.times(inside, point, size)), size));
  }

  @Override
  public double[] meanCurvature(double[] point) {
    return Vectors.plus(Vectors.times(-size, point), rank, Flat.identity(size));
  }

  /**
   * Returns the projector on the leading eigenvectors: by McWeeny's steps P ← 3P² − 2P³ when it is
   * near.
   */
  @Override
  public double[] nearestPoint(double[] ambient) {
    double[] symmetric = Flat.symmetric(ambient, size);
    double[] point = symmetric;
    for (double off = 1; off > 1e-9; ) {
      double[] square = Flat.times(point, point, size);
      off = Math.sqrt(Vectors.squaredDistance(square, point));
      if (!(off < 0.15)) {
        return leading(symmetric);
      }
      point =
          Flat.symmetric(
              Vectors.plus(Vectors.times(3, square), -2, Flat.times(square, point, size)), size);
    }
    return Math.round(Vectors.dot(point, point)) == rank ? point : leading(symmetric);
  }

  /**
   * The shift makes every eigenvalue positive, so that the SVD, which always converges, orders
   * them.
   */
  private double[] leading(double[] symmetric) {
    double[] shifted = Vectors.plus(symmetric, Vectors.norm(symmetric) + 1, Flat.identity(size));
    return span(
        Flat.of(
            new SingularValueDecomposition(Flat.wrap(shifted, size))
                .getU()
                .getSubMatrix(0, size - 1, 0, rank - 1)));
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return span(frames.draw(random));
  }

  @Override
  public int cubeDimension() {
    return size * rank;
  }

  @Override
  public double[] fromCube(double[] place) {
    return span(frames.fromCube(place));
  }

  /** The singular values of P − Q are the sines of the principal angles, each twice. */
  @Override
  public double distance(double[] x, double[] y) {
    double[] sines =
        new SingularValueDecomposition(Flat.wrap(Vectors.plus(x, -1, y), size)).getSingularValues();
    return Vectors.norm(Arrays.stream(sines).map(sine -> Math.asin(Math.min(1, sine))).toArray());
  }

  /**
   * The frames' volume over that of the frames within one subspace. A turn of a subspace has √2
   * times its angle's length.
   */
  @Override
  public double logVolume() {
    return frames.logVolume()
        - new Frames(rank, rank).logVolume()
        + dimension() / 2.0 * Math.log(2);
  }

  private double[] span(double[] frame) {
    return Flat.times(frame, Flat.transpose(frame, size), rank);
  }

  @Override
  public String toString() {
    return "grassmann(" + size + ", " + rank + ")";
  }
}
