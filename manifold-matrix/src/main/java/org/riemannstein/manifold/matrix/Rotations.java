package org.riemannstein.manifold.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Charted;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Quaternions;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.manifold.matrix.internal.Flat;
import org.riemannstein.manifold.matrix.internal.Frames;
import org.riemannstein.manifold.matrix.internal.PointGroup;
import org.riemannstein.manifold.matrix.internal.TurnChart;

/**
 * The rotation group SO(n), with coordinates x11, x12, …. A turn by the angle θ has the length √2
 * θ.
 */
public final class Rotations
    implements MatrixSpace, UniformDraws, CubeMap, GeodesicDistance, KnownVolume, Angular {
  private final int size;
  private final Frames frames;

  private final Optional<PointGroup> group;

  private Rotations(int size, Optional<PointGroup> group) {
    this.size = size;
    this.group = group;
    frames = new Frames(size, size);
  }

  /** Returns SO(n) for n ≥ 2. */
  public static Rotations ofSize(int size) {
    if (size < 2) {
      throw new InvalidInputException("a rotation's size must be at least 2, not " + size);
    }
    return new Rotations(size, Optional.empty());
  }

  /**
   * Returns SO(3) as a crystal's orientations, on which x and xS are one point for each S in a
   * proper point group.
   *
   * @param group a symbol such as "432", or a system such as "cubic" for its largest group
   */
  public static Rotations withSymmetry(String group) {
    return new Rotations(3, Optional.of(new PointGroup(group)));
  }

  /**
   * Returns the angle of rotation; above three dimensions, the root of the sum of the squares of
   * its angles.
   */
  @Override
  public double angle(double[] x, double[] y) {
    return size == 3
        ? PointGroup.angle(group.isPresent() ? group.get().nearestCopy(x, y) : x, y)
        : distance(x, y) / Math.sqrt(2);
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
    return Optional.of(Geometry.ROTATIONS);
  }

  @Override
  public int dimension() {
    return size * (size - 1) / 2;
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    return frames.project(point, vector);
  }

  @Override
  public double[] meanCurvature(double[] point) {
    return frames.meanCurvature(point);
  }

  /** Where the polar factor is a reflection, this turns its weakest direction round. */
  @Override
  public double[] nearestPoint(double[] ambient) {
    double[] polar = frames.nearest(ambient);
    if (Flat.determinant(polar, size) > 0) {
      return polar;
    }
    double[] weakest =
        new SingularValueDecomposition(Flat.wrap(ambient, size)).getV().getColumn(size - 1);
    return Vectors.plus(polar, -2, Flat.times(Flat.times(polar, weakest, size), weakest, 1));
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return proper(frames.draw(random));
  }

  @Override
  public int cubeDimension() {
    return size <= 3 ? dimension() : ambientDimension();
  }

  /** For n = 3 this goes through the Hopf coordinates of a quaternion. */
  @Override
  public double[] fromCube(double[] place) {
    if (size > 3) {
      return proper(frames.fromCube(place));
    }
    double turn = 2 * Math.PI * place[place.length - 1];
    if (size == 2) {
      return new double[] {Math.cos(turn), -Math.sin(turn), Math.sin(turn), Math.cos(turn)};
    }
    double near = Math.sqrt(1 - place[0]);
    double far = Math.sqrt(place[0]);
    double other = turn / 2 + 2 * Math.PI * place[1];
    return Quaternions.toMatrix(
        new double[] {
          near * Math.cos(turn / 2),
          near * Math.sin(turn / 2),
          far * Math.cos(other),
          far * Math.sin(other)
        });
  }

  /** The singular values of X − Y are 2 sin(θ/2), twice for each angle θ of XᵀY. */
  @Override
  public double distance(double[] x, double[] y) {
    double[] chords =
        new SingularValueDecomposition(Flat.wrap(Vectors.plus(x, -1, y), size)).getSingularValues();
    return Vectors.norm(
        Arrays.stream(chords).map(chord -> 2 * Math.asin(Math.min(1, chord / 2))).toArray());
  }

  @Override
  public double logVolume() {
    return frames.logVolume() - Math.log(2);
  }

  /** Has {@link Charted} in three dimensions, and {@link Symmetry} if it was given one. */
  @Override
  public <T> Optional<T> as(Class<T> ability) {
    if (ability == Symmetry.class) {
      return group.map(ability::cast);
    }
    Charted turns = TurnChart::new;
    return ability == Charted.class && size == 3
        ? Optional.of(ability.cast(turns))
        : MatrixSpace.super.as(ability);
  }

  private double[] proper(double[] orthogonal) {
    if (Flat.determinant(orthogonal, size) < 0) {
      for (int column = 0; column < size; column++) {
        orthogonal[column] = -orthogonal[column];
      }
    }
    return orthogonal;
  }

  @Override
  public String toString() {
    return "rotations(" + size + group.map(symbol -> ", symmetry " + symbol).orElse("") + ")";
  }
}
