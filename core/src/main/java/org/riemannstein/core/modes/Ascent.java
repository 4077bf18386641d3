package org.riemannstein.core.modes;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Climbs to a peak by Newton's method, in units that it learns on the way, so that no scale or
 * offset troubles it.
 */
final class Ascent {

  /** Newton needs a few steps near a peak. The rest are for a start far down a curved valley. */
  private static final int MOST_STEPS = 80;

  /** The step of the differences that give the Hessian, in standard deviations. */
  private static final double DIFFERENCE_STEP = 1e-4;

  /** A climb that gets this far from the origin has no peak to find. */
  private static final double WIDEST = 1e30;

  /** A step that gains less than this in log p ends the climb. */
  private static final double LEAST_GAIN = 1e-7;

  /** A flat direction counts as this curved, so that a step along it is at most 1,000 units. */
  private static final double LEAST_CURVATURE = 1e-6;

  /** A unit may grow a hundredfold in one step, and no more. */
  private static final double LEAST_UNIT_CURVATURE = 1e-4;

  /** A Gaussian falls by this in log p at two standard deviations. */
  private static final double FALL = 2;

  /** Widths need only be good to a tenth, and so the fall to about this. */
  private static final double FALL_TOLERANCE = 0.3;

  /** A billionth of a step that still does not climb is lost in rounding. */
  private static final int MOST_HALVINGS = 30;

  /** The next step's curvature corrects what a 256-fold stretch has not. */
  private static final int MOST_DOUBLINGS = 8;

  /** The unit of a flat direction can be 1e30 times its width, so later cuts are a thousandfold. */
  private static final int GENTLE_CUTS = 10;

  private final Objective objective;
  private final Manifold manifold;
  private final double[] units;
  private final double[] start;
  private double[] point;
  private double height;

  /** Whether the last step was cut short by a place where the density is 0. */
  private boolean isAtWall;

  /** The Hessian's eigenvectors as tangents, each as long as its curvature suggests. */
  private double[][] axes = new double[0][];

  Ascent(Objective objective, double[] start) {
    this.objective = objective;
    manifold = objective.manifold();
    this.start = start;
    point = start;
    height = objective.height(start);
    units = new double[objective.groups().count()];
    Arrays.fill(units, 1);
  }

  /** Returns the peak, unless the way leads to one that is already known or the gradient fails. */
  Optional<Mode> climb(Predicate<double[]> isKnown) {
    for (int step = 0; step < MOST_STEPS; step++) {
      if (isKnown.test(point)) {
        return Optional.empty();
      }
      double[] gradient = objective.gradient(point);
      if (!Vectors.isFinite(gradient) || !measureCurvature(gradient)) {
        break;
      }
      double[] direction = new double[point.length];
      for (double[] axis : axes) {
        direction = Vectors.plus(direction, Vectors.dot(axis, gradient), axis);
      }
      double before = height;
      advance(direction);
      if (step > 1 && height - before < LEAST_GAIN + 1e-14 * Math.abs(height)) {
        break;
      }
    }
    if (axes.length == 0) {
      return Optional.empty();
    }
    double[] from = isAtWall ? clearOfWalls() : point;
    double[][] deviations =
        Tabulate.rows(
            axes, axis -> Vectors.times((width(from, axis, 1) + width(from, axis, -1)) / 2, axis));
    return Optional.of(
        new Mode(point, objective.logDensity(point), deviations, objective.groups()));
  }

  /** In a corner an axis can be blocked on both sides. There is room on the way back. */
  private double[] clearOfWalls() {
    double[] back = manifold.project(point, Vectors.plus(start, -1, point));
    return objective
        .travel(point, Math.min(1, width(point, back, 1) / 2), back)
        .filter(place -> objective.height(place) > height - FALL / 2)
        .orElse(point);
  }

  private boolean measureCurvature(double[] gradient) {
    double[] perAxis = objective.groups().perAxis(units);
    double[][] basis =
        Tabulate.rows(
            Tangents.basis(manifold, point), direction -> Vectors.times(perAxis, direction));
    RealMatrix hessian = MatrixUtils.createRealMatrix(basis.length, basis.length);
    for (int k = 0; k < basis.length; k++) {
      double[] change = gradientChange(basis[k], gradient);
      if (!Vectors.isFinite(change)) {
        return false;
      }
      for (int j = 0; j < basis.length; j++) {
        hessian.setEntry(j, k, Vectors.dot(basis[j], change));
      }
    }
    SingularValueDecomposition parts =
        new SingularValueDecomposition(hessian.add(hessian.transpose()).scalarMultiply(0.5));
    double[][] turned = parts.getVT().multiply(MatrixUtils.createRealMatrix(basis)).getData();
    double[] curvatures = parts.getSingularValues();
    axes = new double[basis.length][];
    for (int k = 0; k < basis.length; k++) {
      double curvature = Math.max(curvatures[k], LEAST_CURVATURE + 1e-12 * curvatures[0]);
      double length = Math.min(objective.reach(turned[k]), 1 / Math.sqrt(curvature));
      axes[k] = Vectors.times(length, turned[k]);
    }
    double[] sums = new double[units.length];
    for (int k = 0; k < basis.length; k++) {
      for (int axis = 0; axis < point.length; axis++) {
        sums[objective.groups().of(axis)] +=
            Math.abs(hessian.getEntry(k, k)) * Math.pow(basis[k][axis] / perAxis[axis], 2);
      }
    }
    for (int group = 0; group < units.length; group++) {
      double mean = sums[group] / objective.groups().dimension(group);
      double unit = units[group] / Math.sqrt(Math.max(LEAST_UNIT_CURVATURE, mean));
      units[group] =
          Math.min(
              objective.groups().isFlat(group) ? WIDEST : objective.groups().extent(group), unit);
    }
    return true;
  }

  /**
   * Differences the gradient over a step that stays inside the boundary and above the rounding of
   * the point.
   */
  private double[] gradientChange(double[] direction, double[] gradient) {
    double rounding = 1e-11 * Math.abs(Vectors.dot(point, direction));
    double step = Math.max(DIFFERENCE_STEP, rounding / Vectors.dot(direction, direction));
    double[] next = Tangents.step(manifold, point, step, direction);
    for (int tries = 0;
        tries < 12 && !Double.isFinite(objective.logBoundaryWeight(next));
        tries++) {
      step /= -8;
      next = Tangents.step(manifold, point, step, direction);
    }
    return Vectors.times(1 / step, Vectors.plus(objective.gradient(next), -1, gradient));
  }

  /** Halves a step until it climbs, and doubles a whole one for as long as that climbs more. */
  private void advance(double[] direction) {
    double[] from = point;
    double reach = objective.reach(direction);
    double length = Math.min(1, reach);
    int halvings = 0;
    isAtWall = false;
    while (halvings < MOST_HALVINGS && !take(from, length, direction)) {
      length /= 2;
      halvings++;
    }
    for (int doublings = 0;
        halvings == 0
            && doublings < MOST_DOUBLINGS
            && 2 * length <= reach
            && take(from, 2 * length, direction);
        doublings++) {
      length *= 2;
    }
  }

  private boolean take(double[] from, double length, double[] direction) {
    double[] trial = Tangents.step(manifold, from, length, direction);
    double reached =
        Vectors.norm(trial) < WIDEST ? objective.height(trial) : Double.NEGATIVE_INFINITY;
    if (reached <= height) {
      isAtWall = reached == Double.NEGATIVE_INFINITY;
      return false;
    }
    point = trial;
    height = reached;
    return true;
  }

  /**
   * Returns half the multiple of an axis at which the height has fallen by 2. Unlike curvature,
   * that suits flat tops and cusps.
   */
  private double width(double[] from, double[] axis, int side) {
    double longest = Math.min(2 * objective.reach(axis), 1e9);
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double length = Math.min(2, longest);
    for (int tries = 0; tries < 40 && inside < longest && outside > 1.1 * inside; tries++) {
      Optional<double[]> end = objective.travel(from, side * length, axis);
      double fall = height - end.map(objective::height).orElse(Double.NEGATIVE_INFINITY);
      if (Math.abs(fall - FALL) < FALL_TOLERANCE) {
        break;
      }
      inside = fall < FALL ? length : inside;
      outside = fall < FALL ? outside : length;
      double shorter =
          inside == 0 ? length / (tries < GENTLE_CUTS ? 2 : 1024) : Math.sqrt(inside * outside);
      length = Double.isInfinite(outside) ? Math.min(2 * length, longest) : shorter;
    }
    return length / 2;
  }
}
