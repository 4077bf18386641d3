package org.riemannstein.manifold.mesh;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * Collects what a file lists. Its arrays grow with what is read, so no count in a header sizes
 * them.
 */
final class MeshBuilder {
  static final int MOST_FACES = 2_000_000;

  /** Cutting a polygon into triangles can cost the cube of its corners. */
  private static final int MOST_CORNERS = 2000;

  final List<String> properties = new ArrayList<>();

  /** Each vertex's place, and then its properties. */
  final List<double[]> vertices = new ArrayList<>();

  private final List<int[]> polygons = new ArrayList<>();
  private final Supplier<String> place;
  private int triangles;
  private int highest = -1;
  private String placeOfHighest = "";

  /** Takes what says where the reader now is. */
  MeshBuilder(Supplier<String> place) {
    this.place = place;
  }

  InvalidInputException mistake(String text) {
    return new InvalidInputException(place.get() + ": " + text);
  }

  void vertex(double... values) {
    if (!(Math.abs(values[0]) + Math.abs(values[1]) + Math.abs(values[2]) < 1e100)) {
      throw mistake("a vertex is not finite; correct it, or save the mesh again");
    }
    if (vertices.size() == 3 * MOST_FACES) {
      throw mistake(
          "the mesh has too many vertices; simplify it to at most " + MOST_FACES + " triangles");
    }
    vertices.add(values);
  }

  /** Refuses a number of corners before any room is made for them. */
  int corners(double count) {
    if (!(count >= 0 && count <= MOST_CORNERS) || count != Math.rint(count)) {
      throw mistake(
          "a face has "
              + (long) count
              + " corners, and the limit is "
              + MOST_CORNERS
              + "; the file may be damaged, or needs triangulating");
    }
    return (int) count;
  }

  /**
   * Adds a face by its vertices' numbers from 0. A point or a line has no area, and is passed over.
   */
  void polygon(double... corners) {
    RunInterruptedException.throwIfInterrupted();
    for (double corner : corners) {
      if (!(corner >= 0) || corner != Math.rint(corner)) {
        throw mistake(
            "a face names a vertex that does not exist; correct it, or save the mesh again");
      }
      if (corner > highest) {
        highest = (int) corner;
        placeOfHighest = highest < vertices.size() ? placeOfHighest : place.get();
      }
    }
    triangles += Math.max(0, corners(corners.length) - 2);
    if (triangles > MOST_FACES) {
      throw mistake("the mesh has over " + MOST_FACES + " triangles; simplify it");
    }
    polygons.add(Arrays.stream(corners).mapToInt(corner -> (int) corner).toArray());
  }

  /** Returns the triangles that have an area. */
  List<int[]> triangles() {
    if (highest >= vertices.size()) {
      throw new InvalidInputException(
          placeOfHighest
              + ": a face names a vertex past the last of "
              + vertices.size()
              + "; the file may be cut short, so save it again");
    }
    List<int[]> found = new ArrayList<>();
    polygons.stream()
        .filter(polygon -> polygon.length >= 3)
        .forEach(polygon -> clipEars(new ArrayList<>(Ints.asList(polygon)), found));
    found.removeIf(
        face -> {
          double[] first = edge(face[0], face[1]);
          double[] second = edge(face[0], face[2]);
          return !(Vectors.norm(Vectors.cross(first, second))
              > 1e-13 * (Vectors.dot(first, first) + Vectors.dot(second, second)));
        });
    if (found.isEmpty()) {
      throw mistake(
          "the file ends with no face that has an area; give a surface as OBJ, PLY, STL or OFF, and"
              + " not points or lines");
    }
    return found;
  }

  private double[] edge(int from, int to) {
    return Tabulate.doubles(3, axis -> vertices.get(to)[axis] - vertices.get(from)[axis]);
  }

  /**
   * Cuts off corners that hold no other vertex, which a fan would get wrong on a concave polygon.
   */
  private void clipEars(List<Integer> ring, List<int[]> found) {
    double[] sum = new double[3];
    for (int k = 2; k < ring.size() && ring.size() > 3; k++) {
      sum =
          Vectors.plus(
              sum,
              1,
              Vectors.cross(edge(ring.get(0), ring.get(k - 1)), edge(ring.get(0), ring.get(k))));
    }
    double[] normal = sum;
    while (ring.size() >= 3) {
      int size = ring.size();
      int tip =
          size == 3
              ? 1
              : IntStream.rangeClosed(1, size)
                  .filter(
                      k ->
                          isEar(
                              ring,
                              ring.get(k - 1),
                              ring.get(k % size),
                              ring.get((k + 1) % size),
                              normal))
                  .findFirst()
                  .orElse(1);
      found.add(new int[] {ring.get(tip - 1), ring.get(tip % size), ring.get((tip + 1) % size)});
      ring.remove(tip % size);
    }
  }

  private boolean isEar(List<Integer> ring, int a, int b, int c, double[] normal) {
    return turn(a, b, c, normal) > 0
        && ring.stream()
            .noneMatch(
                other ->
                    turn(a, b, other, normal) > 0
                        && turn(b, c, other, normal) > 0
                        && other != a
                        && other != c
                        && turn(c, a, other, normal) >= 0);
  }

  private double turn(int from, int to, int other, double[] normal) {
    return Vectors.dot(Vectors.cross(edge(from, to), edge(from, other)), normal);
  }
}
