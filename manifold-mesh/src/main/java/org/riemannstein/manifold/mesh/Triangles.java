package org.riemannstein.manifold.mesh;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/**
 * Triangles in Morton's order, under a tree of boxes that finds the nearest one. Safe for many
 * threads.
 */
final class Triangles {
  private static final int LEAF = 4;

  /** Vertices closer than about this share of the diameter are one. */
  private static final double WELD = 0x1p-20;

  /** The nearest point to some place, by its face and its weights on that face's corners. */
  record Location(int face, double[] weights, double squaredDistance) {}

  /** Each vertex's place, and then anything else that is linear on a face. */
  final List<double[]> vertices;

  final List<int[]> faces;
  final double diameter;

  /** The squared distance within which a point lies on a face, but for rounding. */
  private final double touching;

  /** For each vertex, a number that all at the same place share. */
  final int[] welded;

  /** Each node's least and greatest coordinates. The children of node n are 2n and 2n + 1. */
  private final double[][] boxes;

  /** A rule's nodes come one after another, so most places lie on the face of the one before. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<int[]> lastFace = ThreadLocal.withInitial(() -> new int[1]);

  Triangles(List<double[]> vertices, List<int[]> given) {
    this.vertices = vertices;
    double[] box = bounds(given);
    diameter =
        Math.sqrt(Vectors.squaredDistance(Arrays.copyOf(box, 3), Arrays.copyOfRange(box, 3, 6)));
    touching = Math.pow(1e-12 * diameter + 2 * Math.ulp(Vectors.norm(box)), 2);
    faces =
        Tabulate.list(
            Indices.ascending(
                given.stream()
                    .mapToDouble(face -> morton(at(face, 1 / 3.0, 1 / 3.0), box) >>> 12)
                    .toArray()),
            given::get);
    Map<Long, Integer> firsts = new HashMap<>();
    welded =
        IntStream.range(0, vertices.size())
            .map(
                k ->
                    firsts.computeIfAbsent(
                        morton(vertices.get(k), box) * 0x9E3779B97F4A7C15L, any -> k))
            .toArray();
    boxes = new double[4 * IntMath.ceilingPowerOfTwo(faces.size() / LEAF + 1)][];
    enclose(1, 0, faces.size());
  }

  private long morton(double[] place, double[] box) {
    long code = 0;
    for (int axis = 0; axis < 3; axis++) {
      // The odd offset keeps round coordinates away from the cells' walls.
      long cell = (long) ((place[axis] - box[axis]) / (WELD * diameter) + 0.37);
      for (int bit = 0; bit < 21; bit++) {
        code |= (cell >> bit & 1) << (3 * bit + axis);
      }
    }
    return code;
  }

  private double[] bounds(List<int[]> some) {
    double[] box = Tabulate.doubles(6, k -> k < 3 ? Double.MAX_VALUE : -Double.MAX_VALUE);
    for (int[] face : some) {
      for (int k = 0; k < 9; k++) {
        box[k % 3] = Math.min(box[k % 3], vertices.get(face[k / 3])[k % 3]);
        box[3 + k % 3] = Math.max(box[3 + k % 3], vertices.get(face[k / 3])[k % 3]);
      }
    }
    return box;
  }

  private double[] enclose(int node, int from, int to) {
    if (to - from <= LEAF) {
      boxes[node] = bounds(faces.subList(from, to));
    } else {
      double[] left = enclose(2 * node, from, (from + to) / 2);
      double[] right = enclose(2 * node + 1, (from + to) / 2, to);
      boxes[node] =
          Tabulate.doubles(
              6, k -> k < 3 ? Math.min(left[k], right[k]) : Math.max(left[k], right[k]));
    }
    return boxes[node];
  }

  static double[] between(double[] from, double[] to) {
    return new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
  }

  /** Returns the place with these weights on a triangle's second and third corners. */
  static double[] at(double[] a, double[] b, double[] c, double second, double third) {
    double[] place = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = a[axis] + second * (b[axis] - a[axis]) + third * (c[axis] - a[axis]);
    }
    return place;
  }

  double[] at(int[] face, double second, double third) {
    return at(vertices.get(face[0]), vertices.get(face[1]), vertices.get(face[2]), second, third);
  }

  double[] corner(int face, int which) {
    return vertices.get(faces.get(face)[which % 3]);
  }

  /** Returns a face's normal, which is twice as long as its area. */
  double[] normal(int face) {
    return Vectors.cross(
        between(corner(face, 0), corner(face, 1)), between(corner(face, 0), corner(face, 2)));
  }

  double area(int face) {
    return Vectors.norm(normal(face)) / 2;
  }

  /**
   * Returns the gradient of the linear function that is 1 at one corner of a face and 0 at the
   * others.
   */
  double[] slope(int face, int which) {
    double[] normal = normal(face);
    return Vectors.times(
        1 / Vectors.dot(normal, normal),
        Vectors.cross(normal, between(corner(face, which + 1), corner(face, which + 2))));
  }

  Location locate(double[] place) {
    int[] last = lastFace.get();
    Location found = nearest(last[0], place);
    // On a side two faces are as near, and the choice must not depend on the calls before.
    if (!(found.squaredDistance < touching && Doubles.min(found.weights) > 1e-7)) {
      found =
          search(
              place,
              1,
              0,
              faces.size(),
              new Location(0, new double[] {1, 0, 0}, Double.POSITIVE_INFINITY));
      last[0] = found.face;
    }
    return found;
  }

  private Location search(double[] place, int node, int from, int to, Location known) {
    Location best = known;
    // A point that lies on a face needs no nearer one.
    if (best.squaredDistance < touching || gap(place, node) >= best.squaredDistance) {
      return best;
    }
    if (to - from <= LEAF) {
      for (int face = from; face < to && best.squaredDistance >= touching; face++) {
        Location own = nearest(face, place);
        best = own.squaredDistance < best.squaredDistance ? own : best;
      }
      return best;
    }
    int middle = (from + to) / 2;
    return gap(place, 2 * node) <= gap(place, 2 * node + 1)
        ? search(place, 2 * node + 1, middle, to, search(place, 2 * node, from, middle, best))
        : search(place, 2 * node, from, middle, search(place, 2 * node + 1, middle, to, best));
  }

  private double gap(double[] place, int node) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double below = boxes[node][axis] - place[axis];
      double above = place[axis] - boxes[node][3 + axis];
      double outside = below > 0 ? below : above > 0 ? above : 0;
      sum += outside * outside;
    }
    return sum;
  }

  private Location nearest(int face, double[] place) {
    double[] first = between(corner(face, 0), corner(face, 1));
    double[] second = between(corner(face, 0), corner(face, 2));
    double[] offset = between(corner(face, 0), place);
    double[] normal = Vectors.cross(first, second);
    double squared = Vectors.dot(normal, normal);
    double u = Vectors.dot(Vectors.cross(offset, second), normal) / squared;
    double v = Vectors.dot(Vectors.cross(first, offset), normal) / squared;
    double[] weights = {1 - u - v, u, v};
    Location best =
        new Location(
            face,
            weights,
            u >= 0 && v >= 0 && weights[0] >= 0
                ? Math.pow(Vectors.dot(offset, normal), 2) / squared
                : Double.POSITIVE_INFINITY);
    for (int k = 0; k < 3; k++) {
      if (weights[(k + 2) % 3] < 0) {
        double[] edge = between(corner(face, k), corner(face, k + 1));
        double[] from = between(corner(face, k), place);
        double along =
            Doubles.constrainToRange(Vectors.dot(from, edge) / Vectors.dot(edge, edge), 0, 1);
        double[] miss = Vectors.plus(from, -along, edge);
        double[] own = new double[3];
        own[k] = 1 - along;
        own[(k + 1) % 3] = along;
        best =
            Vectors.dot(miss, miss) < best.squaredDistance
                ? new Location(face, own, Vectors.dot(miss, miss))
                : best;
      }
    }
    return best;
  }

  /** Returns the same surface with each face cut into four. */
  Triangles quartered() {
    List<double[]> more = new ArrayList<>(vertices);
    List<int[]> parts = new ArrayList<>();
    for (int[] face : faces) {
      int n = more.size();
      IntStream.range(0, 3)
          .forEach(
              k ->
                  more.add(
                      Tabulate.doubles(
                          3,
                          axis ->
                              (vertices.get(face[k])[axis] + vertices.get(face[(k + 1) % 3])[axis])
                                  / 2)));
      parts.addAll(
          List.of(
              new int[] {face[0], n, n + 2},
              new int[] {n, face[1], n + 1},
              new int[] {n + 2, n + 1, face[2]},
              new int[] {n, n + 1, n + 2}));
    }
    return new Triangles(more, parts);
  }
}
