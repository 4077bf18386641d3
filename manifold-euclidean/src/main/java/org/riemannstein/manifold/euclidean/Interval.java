package org.riemannstein.manifold.euclidean;

import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.UniformDraws;

/** The numbers x from a to b, with the boundary weight (x − a)(b − x). */
public final class Interval implements FlatSpace, Boundary, UniformDraws, CubeMap, KnownVolume {
  private final double from;
  private final double to;

  private Interval(double from, double to) {
    this.from = from;
    this.to = to;
  }

  /** Returns the interval between two finite ends, the lower one first. */
  public static Interval between(double from, double to) {
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new InvalidInputException(
          "an interval needs finite ends in rising order, not " + from + " and " + to);
    }
    return new Interval(from, to);
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public Coordinates coordinates() {
    return () -> List.of("x");
  }

  @Override
  public double weight(double[] point) {
    return (point[0] - from) * (to - point[0]);
  }

  @Override
  public double[] weightGradient(double[] point) {
    return new double[] {(to - point[0]) - (point[0] - from)};
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return fromCube(new double[] {random.nextDouble()});
  }

  @Override
  public int cubeDimension() {
    return 1;
  }

  @Override
  public double[] fromCube(double[] place) {
    return new double[] {from + place[0] * (to - from)};
  }

  @Override
  public double logVolume() {
    return Math.log(to - from);
  }

  @Override
  public String toString() {
    return "interval(" + from + ", " + to + ")";
  }
}
