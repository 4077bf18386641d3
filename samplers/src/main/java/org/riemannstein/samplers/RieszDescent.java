package org.riemannstein.samplers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;

/**
 * Lowers the energy Σ |xᵢ − xⱼ|⁻ˢ by gradient steps whose length is from Barzilai and Borwein,
 * "Two-point step size gradient methods", IMA Journal of Numerical Analysis 8, 1988. The exponent s
 * is 1, unless there is a boundary: points would pile up on it for any s below the dimension.
 */
final class RieszDescent {
  /** Tasks for the threads. Their number is fixed, so that the order of the sums is too. */
  private static final int STRIPES = 8;

  /** The pairs that all steps together may visit: about a second's work. */
  private static final double PAIR_BUDGET = 4e8;

  private record State(double[][] points, double energy, double[][] forces) {}

  private final Manifold manifold;
  private final SamplingRequest request;
  private final int exponent;

  RieszDescent(Manifold manifold, SamplingRequest request) {
    this.manifold = manifold;
    this.request = request;
    boolean bounded =
        Factor.leavesOf(manifold).stream().anyMatch(leaf -> leaf.manifold().has(Boundary.class));
    exponent = bounded ? (manifold.dimension() + 1) | 1 : 1;
  }

  Points from(Points start) {
    int count = start.count();
    State now = evaluate(IntStream.range(0, count).mapToObj(start::point).toArray(double[][]::new));
    State best = now;
    int steps = (int) Math.max(30, Math.min(1500, 2 * PAIR_BUDGET / count / count));
    double reach =
        Math.sqrt(Vectors.squaredDistance(now.points[0], now.points[count / 2]))
            * Math.pow(count, -1.0 / manifold.dimension());
    double length = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < steps && idle < 60 && count > 1; step++) {
      request.progress(step / (double) steps);
      double strongest = Arrays.stream(now.forces).mapToDouble(Vectors::norm).max().orElseThrow();
      if (!(strongest > 0)) {
        break;
      }
      State next = evaluate(moved(now, Math.min(length, reach / strongest)));
      length = nextLength(now, next, step);
      now = next;
      idle = now.energy < best.energy * (1 - 1e-13) ? 0 : idle + 1;
      best = now.energy < best.energy ? now : best;
    }
    double[][] points = best.points;
    return Points.generate(Points.Origin.DESIGN, count, i -> points[i]);
  }

  /** Alternates the long and the short secant estimates of the inverse curvature. */
  private static double nextLength(State before, State after, int step) {
    double moved = 0;
    double changed = 0;
    double along = 0;
    for (int i = 0; i < before.points.length; i++) {
      double[] move = Vectors.plus(after.points[i], -1, before.points[i]);
      if (Vectors.dot(move, move) > 0) {
        double[] change = Vectors.plus(before.forces[i], -1, after.forces[i]);
        moved += Vectors.dot(move, move);
        changed += Vectors.dot(change, change);
        along += Vectors.dot(move, change);
      }
    }
    return along <= 0 ? Double.POSITIVE_INFINITY : step % 2 == 0 ? moved / along : along / changed;
  }

  /** A point that would cross the boundary stays where it is. */
  private double[][] moved(State state, double length) {
    double[][] points = new double[state.points.length][];
    for (int i = 0; i < points.length; i++) {
      double[] trial =
          manifold.nearestPoint(Vectors.plus(state.points[i], length, state.forces[i]));
      points[i] = manifold.contains(trial) ? trial : state.points[i];
    }
    return points;
  }

  private State evaluate(double[][] points) {
    int width = manifold.ambientDimension();
    double[][] axes = new double[width][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int axis = 0; axis < width; axis++) {
        axes[axis][i] = points[i][axis];
      }
    }

    double[][][] pushes = new double[STRIPES][width][points.length];
    double[] energies = new double[STRIPES];
    request
        .workers()
        .forEach(
            STRIPES,
            stripe -> {
              double[] strength = new double[points.length];
              for (int i = stripe; i < points.length; i += STRIPES) {
                energies[stripe] += repel(axes, i, strength, pushes[stripe]);
              }
            });
    double[][] forces = new double[points.length][];
    for (int i = 0; i < points.length; i++) {
      double[] force = new double[width];
      for (double[][] stripe : pushes) {
        for (int axis = 0; axis < width; axis++) {
          force[axis] += stripe[axis][i];
        }
      }
      forces[i] = manifold.project(points[i], force);
    }
    return new State(points, Arrays.stream(energies).sum(), forces);
  }

  /** Adds the forces between one point and all earlier ones, and returns their energy. */
  private double repel(double[][] axes, int index, double[] strength, double[][] push) {
    Arrays.fill(strength, 0, index, 0);
    for (double[] axis : axes) {
      double own = axis[index];
      for (int j = 0; j < index; j++) {
        strength[j] += (own - axis[j]) * (own - axis[j]);
      }
    }
    for (int j = 0; j < index; j++) {
      strength[j] = 1 / Math.sqrt(strength[j]);
    }
    double energy = 0;
    for (int j = 0; j < index; j++) {
      double inverse = strength[j];
      double term = exponent == 1 ? inverse : Math.pow(inverse, exponent);
      energy += term;
      strength[j] = term * inverse * inverse;
    }
    for (int k = 0; k < axes.length; k++) {
      double[] axis = axes[k];
      double[] pushed = push[k];
      double own = axis[index];
      double total = 0;
      for (int j = 0; j < index; j++) {
        double force = strength[j] * (own - axis[j]);
        pushed[j] -= force;
        total += force;
      }
      pushed[index] += total;
    }
    return energy;
  }
}
