package org.riemannstein.core.modes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;

/**
 * A log density as a search sees it: −∞ wherever it is not defined, and times the boundary weights,
 * so that a peak on the rim becomes one just inside it.
 */
public final class Objective {
  /** A step whose chord is under this share of its length has curled round the manifold. */
  private static final double LEAST_CHORD = 0.4;

  private final Manifold manifold;
  private final DifferentiableDensity density;
  private final List<Factor> bounded;
  private final BitSet unbounded = new BitSet();
  private final ScaleGroups groups;

  public Objective(Manifold manifold, DifferentiableDensity density) {
    this.manifold = manifold;
    this.density = density;
    groups = new ScaleGroups(manifold);
    bounded =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> leaf.manifold().has(Boundary.class))
            .toList();
    Factor.leavesOf(manifold).stream()
        .filter(leaf -> !leaf.manifold().isCompact())
        .forEach(leaf -> unbounded.set(leaf.offset(), leaf.offset() + leaf.size()));
  }

  public Manifold manifold() {
    return manifold;
  }

  public ScaleGroups groups() {
    return groups;
  }

  public boolean isUnbounded(int axis) {
    return unbounded.get(axis);
  }

  /** Returns log p alone. */
  public double logDensity(double[] point) {
    RunInterruptedException.throwIfInterrupted();
    double value =
        Vectors.isFinite(point) && manifold.contains(point)
            ? density.logDensity(point)
            : Double.NaN;
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /**
   * Returns whether the density is known to be exactly 0 at a point. A formula's exponentials do
   * not overflow, but −∞ from a caller's own code may be no more than that.
   */
  boolean isRuledOut(double[] point) {
    return density.has(CheapDensity.class)
        && Vectors.isFinite(point)
        && manifold.contains(point)
        && density.logDensity(point) == Double.NEGATIVE_INFINITY;
  }

  /** Returns log p at each of some points, in one batch where the density takes one. */
  public double[] logDensities(List<double[]> points) {
    if (!(density instanceof BatchDensity batched)) {
      return points.stream().mapToDouble(this::logDensity).toArray();
    }
    RunInterruptedException.throwIfInterrupted();
    int[] inside =
        Indices.where(
            points.size(),
            i -> Vectors.isFinite(points.get(i)) && manifold.contains(points.get(i)));
    double[] found = batched.logDensities(Arrays.stream(inside).mapToObj(points::get).toList());
    double[] values = new double[points.size()];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < inside.length; k++) {
      values[inside[k]] = Double.isFinite(found[k]) ? found[k] : Double.NEGATIVE_INFINITY;
    }
    return values;
  }

  double[] heights(List<double[]> points) {
    double[] logs = logDensities(points);
    Arrays.setAll(logs, i -> height(points.get(i), logs[i]));
    return logs;
  }

  public double height(double[] point) {
    return height(point, logDensity(point));
  }

  private double height(double[] point, double logDensity) {
    double height = logDensity + logBoundaryWeight(point);
    return Double.isNaN(height) ? Double.NEGATIVE_INFINITY : height;
  }

  double logBoundaryWeight(double[] point) {
    double sum = 0;
    for (Factor leaf : bounded) {
      sum += Math.log(leaf.manifold().as(Boundary.class).orElseThrow().weight(leaf.of(point)));
    }
    return sum;
  }

  /** Returns the tangent gradient of the height. */
  double[] gradient(double[] point) {
    return gradient(point, density.score(point));
  }

  List<double[]> gradients(List<double[]> points) {
    List<double[]> scores =
        density instanceof Model model
            ? model.scores(points)
            : points.stream().map(density::score).toList();
    return Tabulate.list(scores.size(), i -> gradient(points.get(i), scores.get(i)));
  }

  private double[] gradient(double[] point, double[] score) {
    double[] gradient = score.clone();
    for (Factor leaf : bounded) {
      Boundary rim = leaf.manifold().as(Boundary.class).orElseThrow();
      double[] push = rim.weightGradient(leaf.of(point));
      leaf.put(Vectors.plus(leaf.of(gradient), 1 / rim.weight(leaf.of(point)), push), gradient);
    }
    return manifold.project(point, gradient);
  }

  /**
   * Returns how many times a tangent can be followed before a compact, curved factor has turned by
   * about a radian.
   */
  double reach(double[] direction) {
    double squared = 0;
    for (int axis = 0; axis < direction.length; axis++) {
      squared +=
          isUnbounded(axis) || groups.isFlat(groups.of(axis))
              ? 0
              : Math.pow(direction[axis] / groups.extent(groups.of(axis)), 2);
    }
    return 1 / Math.sqrt(squared);
  }

  /** Steps along a tangent, unless the manifold curls up long before the step's end. */
  Optional<double[]> travel(double[] from, double length, double[] direction) {
    double[] to = Tangents.step(manifold, from, length, direction);
    return Vectors.squaredDistance(from, to)
            >= LEAST_CHORD * LEAST_CHORD * length * length * Vectors.dot(direction, direction)
        ? Optional.of(to)
        : Optional.empty();
  }
}
