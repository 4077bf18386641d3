package org.riemannstein.manifold.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.manifold.sphere.internal.Latitudes;

/**
 * The part of Sᵈ within an angle of the last axis, with the boundary weight x_last − cos(angle).
 */
public final class Cap
    implements UnitSphere,
        Boundary,
        UniformDraws,
        CubeMap,
        KnownVolume,
        GeodesicDistance,
        GeodesicFlow {
  /** So that a point which lies on the rim but for rounding is inside. */
  private static final double ROUNDING = 1e-15;

  private final int dimension;
  private final double degrees;
  private final double depth;

  private Cap(int dimension, double degrees) {
    this.dimension = dimension;
    this.degrees = degrees;
    depth = degrees == 90 ? 0.5 : Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
  }

  /**
   * Returns a cap of Sᵈ, for d ≥ 1 and an angle in degrees above 0 and below 180. A hemisphere has
   * 90.
   */
  public static Cap of(int dimension, double degrees) {
    if (dimension < 1 || !(degrees > 0 && degrees < 180)) {
      throw new InvalidInputException(
          "a cap needs a dimension of at least 1 and an angle between 0 and 180 degrees, not "
              + dimension
              + " and "
              + degrees);
    }
    return new Cap(dimension, degrees);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double weight(double[] point) {
    return point[dimension] - (1 - 2 * depth);
  }

  @Override
  public double[] weightGradient(double[] point) {
    return Vectors.axis(dimension + 1, dimension);
  }

  @Override
  public boolean contains(double[] point) {
    return weight(point) >= -ROUNDING;
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return Latitudes.lift(
        Vectors.unit(Vectors.gaussian(dimension, random)), random.nextDouble(), depth);
  }

  @Override
  public int cubeDimension() {
    return dimension;
  }

  @Override
  public double[] fromCube(double[] place) {
    return Latitudes.fromCube(place, depth);
  }

  @Override
  public double logVolume() {
    return Latitudes.logVolume(dimension, depth);
  }

  /**
   * Past a hemisphere the great circle may leave the cap. The path then runs to the rim on a
   * tangent, and along it.
   */
  @Override
  public double distance(double[] x, double[] y) {
    double direct = UnitSphere.angle(x, y);
    if (dimension == 1) {
      return Math.abs(Math.atan2(x[0], x[1]) - Math.atan2(y[0], y[1]));
    }
    if (degrees <= 90) {
      return direct;
    }
    double hole = Math.PI - Math.toRadians(degrees);
    double alongRim =
        UnitSphere.angle(
            Vectors.unit(Arrays.copyOf(x, dimension)), Vectors.unit(Arrays.copyOf(y, dimension)));
    double tangents = 0;
    for (double[] end : List.of(x, y)) {
      double fromHole = Math.acos(Math.max(-1, -end[dimension]));
      tangents += arccos(Math.cos(fromHole) / Math.cos(hole));
      alongRim -= arccos(Math.tan(hole) / Math.tan(fromHole));
    }
    return alongRim > 0 ? tangents + alongRim * Math.sin(hole) : direct;
  }

  private static double arccos(double value) {
    return Math.acos(Math.max(-1, Math.min(1, value)));
  }

  @Override
  public State flow(double[] point, double[] velocity) {
    return UnitSphere.greatCircle(point, velocity);
  }

  @Override
  public String toString() {
    return "cap(" + dimension + ", " + degrees + ")";
  }
}
