package org.riemannstein.manifold.levelset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.graph.Derivatives;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Tape;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.simd.Simd;

/** Some equations g(x) = 0 with their first and second derivatives. Safe for many threads. */
final class Equations {
  /** Newton's method from far away gains only a fixed share of the distance at each step. */
  private static final int MOST_STEPS = 200;

  private static final int MOST_SLIDES = 8;

  private static final double TOLERANCE = 1e-13;

  /** A gradient with a smaller share of its length outside the earlier ones depends on them. */
  private static final double DEPENDENT = 1e-7;

  final int size;
  final int count;
  private final Tape first;
  private final Tape second;

  /** The equation, the row and the column of each second derivative that is not always zero. */
  private final List<int[]> entries = new ArrayList<>();

  /**
   * The equations at one place, as J = L N with orthonormal rows N.
   *
   * @param distances L⁻¹g: how far the place lies from the surface along each normal, to first
   *     order
   */
  record Linearised(double[][] normals, double[][] lower, double[] distances) {
    /** Returns L⁻¹v. */
    double[] solve(double[] vector) {
      double[] solved = vector.clone();
      for (int k = 0; k < solved.length; k++) {
        for (int j = 0; j < k; j++) {
          solved[k] -= lower[k][j] * solved[j];
        }
        solved[k] /= lower[k][k];
      }
      return solved;
    }

    /** Returns a vector plus so much of each normal. */
    double[] moved(double[] vector, double factor, double[] amounts) {
      double[] sum = vector.clone();
      for (int k = 0; k < amounts.length; k++) {
        for (int axis = 0; axis < sum.length; axis++) {
          sum[axis] += factor * amounts[k] * normals[k][axis];
        }
      }
      return sum;
    }

    double[] project(double[] vector) {
      return moved(
          vector, -1, Tabulate.doubles(normals.length, k -> Vectors.dot(normals[k], vector)));
    }

    boolean isRegular() {
      return IntStream.range(0, lower.length)
              .allMatch(k -> lower[k][k] > DEPENDENT * Vectors.norm(lower[k]))
          && Vectors.isFinite(distances);
    }
  }

  Equations(List<Expression> written, int size) {
    this.size = size;
    count = written.size();
    Graph graph = Graph.folding();
    Derivatives derivatives = new Derivatives(graph, false);
    List<Vertex> slopes = new ArrayList<>();
    List<Vertex> curvatures = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Vertex equation = written.get(k).in(graph);
      List<Vertex> gradient = derivatives.gradient(equation, size);
      slopes.addAll(gradient);
      slopes.add(equation);
      for (int row = 0; row < size; row++) {
        List<Vertex> line = derivatives.gradient(gradient.get(row), size);
        for (int column : Indices.where(size, own -> !line.get(own).is(0))) {
          entries.add(new int[] {k, row, column});
          curvatures.add(line.get(column));
        }
      }
    }
    first = new Tape(graph, slopes, Simd.plain(), true);
    second =
        new Tape(
            graph,
            curvatures.isEmpty() ? List.of(graph.constant(0)) : curvatures,
            Simd.plain(),
            true);
  }

  Linearised at(double[] place) {
    double[] all = first.evaluate(place);
    double[][] normals = new double[count][];
    double[][] lower = new double[count][count];
    double[] distances = new double[count];
    for (int k = 0; k < count; k++) {
      double[] row = Arrays.copyOfRange(all, k * (size + 1), k * (size + 1) + size);
      distances[k] = all[k * (size + 1) + size];
      for (int j = 0; j < k; j++) {
        lower[k][j] = Vectors.dot(row, normals[j]);
        distances[k] -= lower[k][j] * distances[j];
        for (int axis = 0; axis < size; axis++) {
          row[axis] -= lower[k][j] * normals[j][axis];
        }
      }
      lower[k][k] = Vectors.norm(row);
      distances[k] /= lower[k][k];
      for (int axis = 0; axis < size; axis++) {
        row[axis] /= lower[k][k];
      }
      normals[k] = row;
    }
    return new Linearised(normals, lower, distances);
  }

  /** Returns the second derivatives of L⁻¹g at a place: a matrix for each normal. */
  double[][][] curvatures(double[] place, Linearised own) {
    double[] values = second.evaluate(place);
    double[][][] matrices = new double[count][size][size];
    for (int e = 0; e < entries.size(); e++) {
      int[] entry = entries.get(e);
      double[] spread = own.solve(Vectors.axis(count, entry[0]));
      for (int k = entry[0]; k < count; k++) {
        matrices[k][entry[1]][entry[2]] += spread[k] * values[e];
      }
    }
    return matrices;
  }

  /**
   * Returns a solution near a place, by Gauss and Newton's method. One that {@code needsRegular}
   * must not be a multiple root.
   */
  Optional<double[]> solve(double[] start, boolean needsRegular) {
    double[] place = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      Linearised own = at(place);
      double length = Vectors.norm(own.distances);
      if (!own.isRegular()) {
        return Optional.empty();
      }
      place =
          own.moved(place, -Math.min(1, 10 * (1 + Vectors.norm(place)) / length), own.distances);
      if (length <= 1e-9 * Vectors.norm(place) + TOLERANCE * Math.min(1, Vectors.norm(start))) {
        return Optional.of(place).filter(any -> !needsRegular || isQuadratic(any));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a solution inside a ball. Gauss and Newton's method may land far along a sheet, so the
   * solution from the start slides towards the centre.
   */
  Optional<double[]> solveWithin(double[] centre, double radius, double[] start) {
    Optional<double[]> found = solve(start, false);
    for (int slide = 0; slide < MOST_SLIDES && found.isPresent(); slide++) {
      double[] gap = Vectors.plus(centre, -1, found.get());
      if (Vectors.norm(gap) < radius) {
        return found;
      }
      double[] way = at(found.get()).project(gap);
      found =
          solve(Vectors.plus(found.get(), Math.min(1, radius / 2 / Vectors.norm(way)), way), false);
    }
    return Optional.empty();
  }

  private boolean isQuadratic(double[] place) {
    Linearised own = at(place);
    double[] offsets = Vectors.times(1e-6 * (1e-3 + Vectors.norm(place)), Products.ones(count));
    return own.isRegular()
        && Vectors.norm(Vectors.plus(at(own.moved(place, 1, offsets)).distances, -1, offsets))
            < 0.1 * Vectors.norm(offsets);
  }

  /**
   * Returns the solution that lies along some normals from a place, with the share of its area that
   * shows on their tangent plane.
   */
  Optional<Landing> solveAlong(Linearised from, double[] start, double scale) {
    double[] place = start;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 12; step++) {
      Linearised own = at(place);
      double[][] system = new double[count][count + 1];
      for (int k = 0; k < count; k++) {
        for (int j = 0; j < count; j++) {
          system[k][j] = Vectors.dot(own.normals[k], from.normals[j]);
        }
        system[k][count] = own.distances[k];
      }
      double cosine = eliminate(system);
      double[] move = new double[count];
      for (int k = 0; k < count; k++) {
        move[k] = system[k][count];
      }
      double length = Vectors.norm(move);
      // The cosine lags a step behind the place, so a short step is followed by one more.
      boolean isLast = before <= 1e-7 * scale;
      if (!((isLast || length < before) && cosine > 0)) {
        break;
      }
      place = from.moved(place, -1, move);
      if (isLast || length <= 1e-10 * scale + 1e-14 * Vectors.norm(place)) {
        return Optional.of(new Landing(place, cosine));
      }
      before = 0.7 * length;
    }
    return Optional.empty();
  }

  record Landing(double[] point, double cosine) {}

  /**
   * Solves a system that is near the identity in place, and returns its determinant. A library's
   * would cost more than the rest of a step.
   */
  private static double eliminate(double[][] system) {
    double determinant = 1;
    for (int k = 0; k < system.length; k++) {
      double pivot = system[k][k];
      determinant *= Math.max(0, pivot);
      for (int column = k; column <= system.length; column++) {
        system[k][column] /= pivot;
      }
      for (int row = 0; row < system.length; row++) {
        double factor = row == k ? 0 : system[row][k];
        for (int column = k; column <= system.length; column++) {
          system[row][column] -= factor * system[k][column];
        }
      }
    }
    return determinant;
  }

  /** Returns whether Kaczmarz's method finds a solution from a place, regular or not. */
  boolean hasSolutionNear(double[] start) {
    double[] place = start;
    for (int step = 0; step < 10 * MOST_STEPS; step++) {
      double[] all = first.evaluate(place);
      int from = step % count * (size + 1);
      double[] gradient = Arrays.copyOfRange(all, from, from + size);
      if (IntStream.range(0, count).allMatch(k -> Math.abs(all[k * (size + 1) + size]) < 1e-10)) {
        return true;
      }
      place =
          Vectors.plus(
              place,
              -all[from + size] / (Vectors.dot(gradient, gradient) + Double.MIN_NORMAL),
              gradient);
    }
    return false;
  }
}
