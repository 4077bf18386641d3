package org.riemannstein.numerics.geometry;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;

/**
 * Free motion on a manifold that is reversible and keeps volume, as the Metropolis rule needs. A
 * factor follows its geodesics if it can, and otherwise takes a constrained step: RATTLE, from
 * Andersen, Journal of Computational Physics 52, 1983.
 */
public final class RattleStep {
  /** At the least rate of progress, these reach the tolerance. */
  private static final int MOST_ITERATIONS = 80;

  /** An iteration that leaves more than this share of the gap is not converging. */
  private static final double LEAST_PROGRESS = 0.8;

  private final List<Factor> leaves;

  /** Moves on a manifold. */
  public RattleStep(Manifold manifold) {
    leaves = Factor.leavesOf(manifold);
  }

  /**
   * Moves each axis for its own time. Empty if a constrained step has no unique way there and back.
   */
  public Optional<GeodesicFlow.State> drift(GeodesicFlow.State start, double[] times) {
    double[] point = start.point().clone();
    double[] momentum = start.velocity().clone();
    for (Factor leaf : leaves) {
      double[] time = leaf.of(times);
      double[] step = Vectors.times(time, leaf.of(momentum));
      if (leaf.manifold().has(FlatSpace.class)) {
        leaf.put(Vectors.plus(leaf.of(point), 1, step), point);
      } else if (time[0] > 0) {
        Optional<GeodesicFlow.State> end = curved(leaf.manifold(), leaf.of(point), step);
        if (end.isEmpty()) {
          return end;
        }
        leaf.put(end.get().point(), point);
        leaf.put(Vectors.times(1 / time[0], end.get().velocity()), momentum);
      }
    }
    return Optional.of(new GeodesicFlow.State(point, momentum));
  }

  private static Optional<GeodesicFlow.State> curved(
      Manifold manifold, double[] from, double[] step) {
    Optional<GeodesicFlow> geodesics = manifold.as(GeodesicFlow.class);
    if (geodesics.isPresent()) {
      return Optional.of(geodesics.get().flow(from, step));
    }
    double[] to = land(manifold, from, step).orElse(null);
    if (to == null) {
      return Optional.empty();
    }
    double[] arrival = manifold.project(to, Vectors.plus(to, -1, from));
    return land(manifold, to, Vectors.times(-1, arrival))
        .filter(
            back -> Math.sqrt(Vectors.squaredDistance(back, from)) <= 100 * tolerance(from, step))
        .map(back -> new GeodesicFlow.State(to, arrival));
  }

  /** Finds the point of the manifold whose shadow on the tangent space is the step. */
  private static Optional<double[]> land(Manifold manifold, double[] from, double[] step) {
    if (manifold instanceof ImplicitSurface surface) {
      return surface.land(from, step);
    }
    double[] to = from;
    double[] missing = step;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double before = Vectors.norm(missing);
      to = manifold.nearestPoint(Vectors.plus(to, 1, missing));
      missing = Vectors.plus(step, -1, manifold.project(from, Vectors.plus(to, -1, from)));
      if (Vectors.norm(missing) <= tolerance(from, step)) {
        return Optional.of(to);
      }
      if (!(Vectors.norm(missing) < LEAST_PROGRESS * before)) {
        break;
      }
    }
    return Optional.empty();
  }

  private static double tolerance(double[] from, double[] step) {
    return 1e-8 * Vectors.norm(step) + 1e-14 * Vectors.norm(from);
  }
}
