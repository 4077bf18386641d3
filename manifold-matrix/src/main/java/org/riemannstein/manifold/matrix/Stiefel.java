package org.riemannstein.manifold.matrix;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.manifold.matrix.internal.Frames;

/** The n × p matrices with orthonormal columns, for p &lt; n, with coordinates x11, x12, …. */
public final class Stiefel implements MatrixSpace, UniformDraws, CubeMap, KnownVolume {
  private final int rows;
  private final int columns;
  private final Frames frames;

  private Stiefel(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    frames = new Frames(rows, columns);
  }

  /**
   * Returns the frames of p columns in Rⁿ. Square frames fall into two pieces; {@link Rotations} is
   * one of them.
   */
  public static Stiefel of(int rows, int columns) {
    if (columns < 1 || columns >= rows) {
      throw new InvalidInputException(
          "a frame needs from 1 to rows - 1 columns, not " + rows + " x " + columns);
    }
    return new Stiefel(rows, columns);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public Optional<Geometry> geometry() {
    return Optional.of(Geometry.FRAMES);
  }

  @Override
  public int dimension() {
    return rows * columns - columns * (columns + 1) / 2;
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    return frames.project(point, vector);
  }

  @Override
  public double[] meanCurvature(double[] point) {
    return frames.meanCurvature(point);
  }

  @Override
  public double[] nearestPoint(double[] ambient) {
    return frames.nearest(ambient);
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return frames.draw(random);
  }

  @Override
  public int cubeDimension() {
    return ambientDimension();
  }

  @Override
  public double[] fromCube(double[] place) {
    return frames.fromCube(place);
  }

  @Override
  public double logVolume() {
    return frames.logVolume();
  }

  /** Has {@link GeodesicDistance} only with one column, where it is a sphere. */
  @Override
  public <T> Optional<T> as(Class<T> ability) {
    GeodesicDistance angle = UnitSphere::angle;
    return ability == GeodesicDistance.class && columns == 1
        ? Optional.of(ability.cast(angle))
        : MatrixSpace.super.as(ability);
  }

  @Override
  public String toString() {
    return "stiefel(" + rows + ", " + columns + ")";
  }
}
