package org.riemannstein.core.modes;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.geometry.ScaleGroups;
import org.riemannstein.core.geometry.Tangents;

/**
 * A log density as a search sees it: −∞ wherever it is not defined, and times the boundary weights,
 * so that a peak on the rim becomes one just inside it.
 */
public final class Landscape {
  /** A step whose chord is under this share of its length has curled round the manifold. */
  private static final double LEAST_CHORD = 0.4;

  private final Manifold manifold;
  private final DifferentiableDensity density;
  private final List<Factor> bounded;
  private final BitSet unbounded = new BitSet();
  private final ScaleGroups groups;

  public Landscape(Manifold manifold, DifferentiableDensity density) {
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

  public double height(double[] point) {
    double height = logDensity(point) + logBoundaryWeight(point);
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
    double[] gradient = density.score(point).clone();
    for (Factor leaf : bounded) {
      Boundary rim = leaf.manifold().as(Boundary.class).orElseThrow();
      leaf.put(
          Vectors.plus(
              leaf.of(gradient),
              1 / rim.weight(leaf.of(point)),
              rim.weightGradient(leaf.of(point))),
          gradient);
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
              : direction[axis] * direction[axis];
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
