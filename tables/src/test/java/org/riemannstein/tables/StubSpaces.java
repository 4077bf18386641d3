package org.riemannstein.tables;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.table.RowShape;

/** Just enough of some manifolds to place points on them. */
public final class StubSpaces {
  private StubSpaces() {}

  /** A unit sphere. */
  public record Sphere(int dimension) implements UnitSphere {}

  /** A space in which every place is a point. */
  interface Flat extends Manifold {
    @Override
    default int dimension() {
      return ambientDimension();
    }

    @Override
    default double[] project(double[] point, double[] vector) {
      return vector;
    }

    @Override
    default double[] meanCurvature(double[] point) {
      return new double[point.length];
    }

    @Override
    default double[] nearestPoint(double[] ambient) {
      return ambient;
    }
  }

  /** Flat space. */
  public record Euclidean(int ambientDimension) implements Flat {}

  /** Matrices of one shape. */
  public record Matrices(int rows, int columns) implements Flat, MatrixSpace {}

  /** A stand-in for the hemisphere. */
  public record Hemisphere(int dimension) implements UnitSphere {
    @Override
    public boolean contains(double[] point) {
      return point[dimension] >= 0;
    }
  }

  /** A circle known by its angle. */
  public record Angle(int dimension) implements UnitSphere, Coordinates {
    @Override
    public <T> Optional<T> as(Class<T> ability) {
      return Optional.empty();
    }

    @Override
    public Coordinates coordinates() {
      return this;
    }

    @Override
    public List<String> names() {
      return List.of("theta");
    }

    @Override
    public boolean isAngle(int index) {
      return true;
    }

    @Override
    public double[] toPoint(double[] angle) {
      return new double[] {Math.cos(angle[0]), Math.sin(angle[0])};
    }

    @Override
    public double[] ambientScore(double[] point, double[] gradient) {
      return new double[] {-point[1] * gradient[0], point[0] * gradient[0]};
    }
  }

  /** Nine coordinates are a matrix, and two are a circle. */
  public static RowShape shape(int width) {
    return new Shape(width, width == 9 ? 3 : 0, width == 2, i -> false);
  }
}
