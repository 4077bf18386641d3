package org.riemannstein.manifold.mesh;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Spectrum;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * The manifold of a mesh's flat triangles. Its variables are the place, and then each property of
 * the vertices.
 */
final class Mesh implements Manifold, Coordinates, Triangulated, UniformDraws, KnownVolume {
  final Triangles triangles;
  private final List<String> names;
  private final double[] areaUpTo;
  private final Supplier<Spectrum> spectrum;

  Mesh(MeshBuilder read) {
    triangles = new Triangles(read.vertices, read.triangles());
    names = Stream.concat(Stream.of("x1", "x2", "x3"), read.properties.stream()).toList();
    areaUpTo = Tabulate.doubles(triangles.faces.size(), triangles::area);
    for (int face = 1; face < areaUpTo.length; face++) {
      areaUpTo[face] += areaUpTo[face - 1];
    }
    spectrum = Suppliers.memoize(() -> new MeshSpectrum(triangles));
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public int ambientDimension() {
    return 3;
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    double[] normal = Vectors.unit(triangles.normal(triangles.locate(point).face()));
    return Vectors.plus(vector, -Vectors.dot(vector, normal), normal);
  }

  @Override
  public double[] meanCurvature(double[] point) {
    return new double[3];
  }

  @Override
  public double[] nearestPoint(double[] ambient) {
    Triangles.Location found = triangles.locate(ambient);
    return triangles.at(triangles.faces.get(found.face()), found.weights()[1], found.weights()[2]);
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public double[] fromPoint(double[] point) {
    double[] place = Arrays.copyOf(point, names.size());
    if (place.length > 3) {
      Triangles.Location found = triangles.locate(point);
      for (int k = 0; k < 3; k++) {
        for (int property = 3; property < place.length; property++) {
          place[property] += found.weights()[k] * triangles.corner(found.face(), k)[property];
        }
      }
    }
    return place;
  }

  @Override
  public double[] toPoint(double[] coordinates) {
    return Arrays.copyOf(coordinates, 3);
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double[] score = Arrays.copyOf(gradient, 3);
    int face = gradient.length > 3 ? triangles.locate(point).face() : 0;
    for (int k = 0; k < 3; k++) {
      for (int property = 3; property < gradient.length; property++) {
        score =
            gradient[property] == 0
                ? score
                : Vectors.plus(
                    score,
                    gradient[property] * triangles.corner(face, k)[property],
                    triangles.slope(face, k));
      }
    }
    return score;
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    int place = Arrays.binarySearch(areaUpTo, random.nextDouble(areaUpTo[areaUpTo.length - 1]));
    double root = Math.sqrt(random.nextDouble());
    double along = random.nextDouble();
    return triangles.at(
        triangles.faces.get(place < 0 ? ~place : place), root * along, root * (1 - along));
  }

  @Override
  public double logVolume() {
    return Math.log(areaUpTo[areaUpTo.length - 1]);
  }

  @Override
  public int vertexCount() {
    return triangles.vertices.size();
  }

  @Override
  public double[] vertex(int index) {
    return Arrays.copyOf(triangles.vertices.get(index), 3);
  }

  @Override
  public int faceCount() {
    return triangles.faces.size();
  }

  @Override
  public int[] face(int index) {
    return triangles.faces.get(index).clone();
  }

  @Override
  public double diameter() {
    return triangles.diameter;
  }

  @Override
  public Spectrum spectrum() {
    return spectrum.get();
  }

  @Override
  public String toString() {
    return "mesh(" + faceCount() + " triangles)";
  }
}
