package org.riemannstein.integrators.nuts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.numerics.geometry.RattleStep;

/**
 * Hamiltonian motion on a product of manifolds. A momentum is a tangent vector that is standard
 * normal, and the metric turns it into a velocity. Curved factors follow their geodesics, or else
 * take constrained steps, so there is no chart and no singularity (Byrne and Girolami, Scandinavian
 * Journal of Statistics 40, 2013). On spheres and rotations a step allocates nothing.
 */
public final class PhaseSpace {
  final Manifold manifold;
  final int size;
  final List<Factor> leaves;
  final int[] flat;
  final Factor[] spheres;
  final Factor[] rotations;
  final Factor[] others;
  private final int[] sphereEnds;

  /**
   * Where each 2-sphere starts. They come first, since a loop of three costs more than its work.
   */
  private final int[] directions;

  private final RattleStep[] steps;
  private final boolean hasBoundary;

  PhaseSpace(Manifold manifold) {
    this.manifold = manifold;
    size = manifold.ambientDimension();
    leaves = Factor.leavesOf(manifold);
    flat = leaves.stream().filter(PhaseSpace::isFlat).flatMapToInt(PhaseSpace::axesOf).toArray();
    spheres =
        leaves.stream()
            .filter(leaf -> leaf.manifold().has(UnitSphere.class))
            .sorted(Comparator.comparing(leaf -> leaf.size() != 3))
            .toArray(Factor[]::new);
    directions =
        Arrays.stream(spheres).filter(leaf -> leaf.size() == 3).mapToInt(Factor::offset).toArray();
    sphereEnds = Arrays.stream(spheres).mapToInt(leaf -> leaf.offset() + leaf.size()).toArray();
    rotations = leaves.stream().filter(PhaseSpace::isRotation).toArray(Factor[]::new);
    others =
        leaves.stream()
            .filter(
                leaf ->
                    !isFlat(leaf) && !leaf.manifold().has(UnitSphere.class) && !isRotation(leaf))
            .toArray(Factor[]::new);
    steps =
        Arrays.stream(others)
            .map(leaf -> new RattleStep(leaf.manifold()))
            .toArray(RattleStep[]::new);
    hasBoundary = leaves.stream().anyMatch(leaf -> leaf.manifold().has(Boundary.class));
  }

  /** Returns whether a factor is flat. */
  public static boolean isFlat(Factor leaf) {
    return leaf.manifold().has(FlatSpace.class);
  }

  /** Returns whether it is the rotations of space. */
  public static boolean isRotation(Factor leaf) {
    return leaf.size() == 9
        && leaf.manifold()
            .as(MatrixSpace.class)
            .flatMap(MatrixSpace::geometry)
            .equals(Optional.of(MatrixSpace.Geometry.ROTATIONS));
  }

  static IntStream axesOf(Factor leaf) {
    return IntStream.range(leaf.offset(), leaf.offset() + leaf.size());
  }

  boolean contains(double[] point) {
    return !hasBoundary || manifold.contains(point);
  }

  /** Keeps a vector's tangent part. */
  void project(double[] x, double[] v) {
    for (int at : directions) {
      double along = x[at] * v[at] + x[at + 1] * v[at + 1] + x[at + 2] * v[at + 2];
      v[at] -= along * x[at];
      v[at + 1] -= along * x[at + 1];
      v[at + 2] -= along * x[at + 2];
    }
    for (int k = directions.length; k < spheres.length; k++) {
      double along = 0;
      for (int i = spheres[k].offset(); i < sphereEnds[k]; i++) {
        along += x[i] * v[i];
      }
      for (int i = spheres[k].offset(); i < sphereEnds[k]; i++) {
        v[i] -= along * x[i];
      }
    }
    for (Factor leaf : rotations) {
      int at = leaf.offset();
      double a = skew(x, v, at, 2, 1);
      double b = skew(x, v, at, 0, 2);
      double c = skew(x, v, at, 1, 0);
      for (int row = at; row < at + 9; row += 3) {
        v[row] = x[row + 1] * c - x[row + 2] * b;
        v[row + 1] = x[row + 2] * a - x[row] * c;
        v[row + 2] = x[row] * b - x[row + 1] * a;
      }
    }
    for (Factor leaf : others) {
      leaf.put(leaf.manifold().project(leaf.of(x), leaf.of(v)), v);
    }
  }

  /** Returns an entry of the skew part of XᵀV. */
  private static double skew(double[] x, double[] v, int at, int i, int j) {
    double sum = 0;
    for (int row = at; row < at + 9; row += 3) {
      sum += x[row + i] * v[row + j] - x[row + j] * v[row + i];
    }
    return sum / 2;
  }

  /**
   * Moves the curved factors, each for its own scale times the step, and returns whether all could.
   * Spheres and rotations turn by Cayley's transform, which follows the geodesic for a slightly
   * shorter time with no trigonometry, and is as reversible and symplectic.
   */
  boolean driftCurved(double[] x, double[] p, double step, double[] scales) {
    for (int at : directions) {
      double time = step * scales[at];
      double squared = p[at] * p[at] + p[at + 1] * p[at + 1] + p[at + 2] * p[at + 2];
      double inverse = 1 / (1 + time * time * squared / 4);
      rotateEntry(x, p, at, 2 * inverse - 1, time * inverse, squared);
      rotateEntry(x, p, at + 1, 2 * inverse - 1, time * inverse, squared);
      rotateEntry(x, p, at + 2, 2 * inverse - 1, time * inverse, squared);
    }
    for (int k = directions.length; k < spheres.length; k++) {
      int from = spheres[k].offset();
      double time = step * scales[from];
      double squared = 0;
      for (int i = from; i < sphereEnds[k]; i++) {
        squared += p[i] * p[i];
      }
      double inverse = 1 / (1 + time * time * squared / 4);
      for (int i = from; i < sphereEnds[k]; i++) {
        rotateEntry(x, p, i, 2 * inverse - 1, time * inverse, squared);
      }
    }
    for (Factor leaf : rotations) {
      int at = leaf.offset();
      double half = step * scales[at] / 2;
      double a = half * skew(x, p, at, 2, 1);
      double b = half * skew(x, p, at, 0, 2);
      double c = half * skew(x, p, at, 1, 0);
      turn(x, at, a, b, c);
      turn(p, at, a, b, c);
    }
    for (int k = 0; k < others.length; k++) {
      Factor leaf = others[k];
      double sign = Math.signum(step);
      Optional<GeodesicFlow.State> end =
          steps[k].drift(
              new GeodesicFlow.State(leaf.of(x), Vectors.times(sign, leaf.of(p))),
              Vectors.times(Math.abs(step), leaf.of(scales)));
      if (end.isEmpty()) {
        return false;
      }
      leaf.put(end.get().point(), x);
      leaf.put(Vectors.times(sign, end.get().velocity()), p);
    }
    return true;
  }

  /** Turns one coordinate of a point and of its momentum, whose squared length is given. */
  private static void rotateEntry(
      double[] x, double[] p, int i, double cos, double rate, double squared) {
    double before = x[i];
    x[i] = cos * before + rate * p[i];
    p[i] = cos * p[i] - rate * squared * before;
  }

  /** Multiplies a matrix on the right by the rotation whose Gibbs vector is (a, b, c). */
  private static void turn(double[] m, int at, double a, double b, double c) {
    double factor = 2 / (1 + a * a + b * b + c * c);
    for (int row = at; row < at + 9; row += 3) {
      double u = m[row + 1] * c - m[row + 2] * b;
      double v = m[row + 2] * a - m[row] * c;
      double w = m[row] * b - m[row + 1] * a;
      m[row] += factor * (u + v * c - w * b);
      m[row + 1] += factor * (v + w * a - u * c);
      m[row + 2] += factor * (w + u * b - v * a);
    }
  }

  /** Undoes the rounding that takes a point off its spheres and rotations. */
  void renormalize(double[] x) {
    for (int k = 0; k < spheres.length; k++) {
      double squared = 0;
      for (int i = spheres[k].offset(); i < sphereEnds[k]; i++) {
        squared += x[i] * x[i];
      }
      for (int i = spheres[k].offset(); i < sphereEnds[k]; i++) {
        x[i] *= 1.5 - squared / 2;
      }
    }
    for (Factor leaf : rotations) {
      int at = leaf.offset();
      for (int row = at; row < at + 6; row += 3) {
        double along =
            row == at ? 0 : x[at] * x[row] + x[at + 1] * x[row + 1] + x[at + 2] * x[row + 2];
        double length =
            Math.sqrt(x[row] * x[row] + x[row + 1] * x[row + 1] + x[row + 2] * x[row + 2]);
        for (int j = 0; j < 3; j++) {
          x[row + j] = (x[row + j] - along * x[at + j]) / length;
        }
      }
      for (int j = 0; j < 3; j++) {
        x[at + 6 + j] =
            x[at + (j + 1) % 3] * x[at + 3 + (j + 2) % 3]
                - x[at + (j + 2) % 3] * x[at + 3 + (j + 1) % 3];
      }
    }
  }

  /** Returns the operator's drift H + Πs, given the tangent score. */
  double[] operatorDrift(double[] x, double[] score) {
    double[] drift = score.clone();
    for (int k = 0; k < spheres.length; k++) {
      for (int i = spheres[k].offset(); i < sphereEnds[k]; i++) {
        drift[i] -= (sphereEnds[k] - spheres[k].offset() - 1) * x[i];
      }
    }
    for (Factor leaf : rotations) {
      for (int i = leaf.offset(); i < leaf.offset() + 9; i++) {
        drift[i] -= x[i];
      }
    }
    for (Factor leaf : others) {
      leaf.put(Vectors.plus(leaf.of(drift), 1, leaf.manifold().meanCurvature(leaf.of(x))), drift);
    }
    return drift;
  }
}
