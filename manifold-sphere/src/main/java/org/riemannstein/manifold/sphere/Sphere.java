package org.riemannstein.manifold.sphere;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.manifold.sphere.internal.Antipodes;
import org.riemannstein.manifold.sphere.internal.Latitudes;

/** The unit sphere Sᵈ in Rᵈ⁺¹, with coordinates x1 to x(d + 1). */
public final class Sphere
    implements UnitSphere, UniformDraws, CubeMap, KnownVolume, GeodesicDistance, GeodesicFlow {
  private final int dimension;

  private final boolean axial;

  private Sphere(int dimension, boolean axial) {
    this.dimension = dimension;
    this.axial = axial;
  }

  /** Returns Sᵈ for d ≥ 1: the circle is 1, and the globe is 2. */
  public static Sphere ofDimension(int dimension) {
    if (dimension < 1) {
      throw new InvalidInputException("a sphere's dimension must be at least 1, not " + dimension);
    }
    return new Sphere(dimension, false);
  }

  /** Returns the same sphere as a space of axes, on which x and −x are one point. */
  public Sphere axial() {
    return new Sphere(dimension, true);
  }

  /** Has {@link Symmetry} if it is {@link #axial}. */
  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return axial && ability == Symmetry.class
        ? Optional.of(ability.cast(new Antipodes()))
        : UnitSphere.super.as(ability);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return Vectors.unit(Vectors.gaussian(dimension + 1, random));
  }

  @Override
  public int cubeDimension() {
    return dimension;
  }

  @Override
  public double[] fromCube(double[] place) {
    return Latitudes.fromCube(place, 1);
  }

  @Override
  public double logVolume() {
    return Latitudes.logVolume(dimension, 1);
  }

  @Override
  public double distance(double[] x, double[] y) {
    return UnitSphere.angle(x, y);
  }

  @Override
  public State flow(double[] point, double[] velocity) {
    return UnitSphere.greatCircle(point, velocity);
  }

  @Override
  public String toString() {
    return "sphere(" + dimension + (axial ? ", axial)" : ")");
  }
}
