package org.riemannstein.core.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.runtime.SharedWorkers;

/** Evaluates a model at blocks of points, from many threads if its density allows that. */
public final class Sweep {
  private final Manifold manifold;
  private final Coordinates coordinates;
  private final Function<List<double[]>, double[]> density;
  private final SharedWorkers workers;
  private final boolean isCheap;
  private final boolean hasRim;
  private final AtomicLong spent = new AtomicLong();

  /** Uses the workers' threads only for a {@link CheapDensity}. */
  public Sweep(Manifold manifold, Model model, SharedWorkers workers) {
    this.manifold = manifold;
    coordinates = manifold.coordinates();
    Optional<CheapDensity> cheap = model.as(CheapDensity.class);
    density = cheap.isPresent() ? cheap.get()::sweep : model::logDensities;
    this.workers = cheap.isPresent() ? workers : workers.nested();
    isCheap = cheap.isPresent();
    hasRim =
        Factor.leavesOf(manifold).stream().anyMatch(leaf -> leaf.manifold().has(Boundary.class));
  }

  /** Returns how many places have been asked for. */
  public long spent() {
    return spent.get();
  }

  Workers workers() {
    return workers;
  }

  /**
   * Adds log p to each point's log weight. A point that has no weight is skipped, and one where log
   * p is not finite loses its own.
   */
  void weigh(List<double[]> points, double[] logWeights) {
    int[] used = new int[points.size()];
    List<double[]> inside = new ArrayList<>(used.length);
    for (int i = 0; i < used.length; i++) {
      if (Double.isFinite(logWeights[i]) && (!hasRim || manifold.contains(points.get(i)))) {
        used[inside.size()] = i;
        inside.add(points.get(i));
      } else {
        logWeights[i] = Double.NEGATIVE_INFINITY;
      }
    }
    spent.addAndGet(used.length);
    double[] values = inside.isEmpty() ? new double[0] : density.apply(inside);
    for (int k = 0; k < values.length; k++) {
      logWeights[used[k]] += Double.isFinite(values[k]) ? values[k] : Double.NEGATIVE_INFINITY;
    }
  }

  List<double[]> places(List<double[]> points) {
    List<double[]> places = new ArrayList<>(points.size());
    for (double[] point : points) {
      places.add(coordinates.fromPoint(point));
    }
    return places;
  }

  /** Returns whether the density may be called from many threads, and very often. */
  public boolean isCheap() {
    return isCheap;
  }

  /** Returns log p at some ambient points; −∞ where it is not finite. */
  public double[] logDensities(List<double[]> points) {
    double[] logs = new double[points.size()];
    weigh(points, logs);
    return logs;
  }

  /**
   * Reports what share of so many evaluations is spent, and stops here if the run was interrupted.
   */
  public void report(long most) {
    workers.report("integrating", spent() / (double) Math.max(1, most));
  }
}
