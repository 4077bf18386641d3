package org.riemannstein.estimators.draws;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.sample.BoundedCoordinate;

/**
 * Some of the points laid out axis by axis, on which terms are evaluated. It may be read from many
 * threads.
 */
final class PointBlock {
  private final Problem problem;
  private final Fields fields;
  private final int[] points;
  private final double[][] positions;
  private final double[][] drifts;
  private final double[] centre;
  private final double[] inverseSpread;
  private final Map<Integer, BoundedCoordinate> bounded = new ConcurrentHashMap<>();
  private final Map<Integer, double[]> fieldDrifts = new ConcurrentHashMap<>();
  private final Map<List<Integer>, double[]> diffusions = new ConcurrentHashMap<>();

  /** Lays out points, in the units of an earlier block if there is one. */
  PointBlock(Problem problem, Fields fields, int[] points, @Nullable PointBlock units) {
    this.problem = problem;
    this.fields = fields;
    this.points = points;
    int width = problem.manifold().ambientDimension();
    positions = new double[width][points.length];
    drifts = new double[width][points.length];
    for (int i = 0; i < points.length; i++) {
      double[] point = problem.point(points[i]);
      double[] drift = problem.drift(points[i]);
      for (int axis = 0; axis < width; axis++) {
        positions[axis][i] = point[axis];
        drifts[axis][i] = drift[axis];
      }
    }
    centre = units == null ? new double[width] : units.centre;
    inverseSpread = units == null ? new double[width] : units.inverseSpread;
    for (int axis = 0; axis < width; axis++) {
      if (units == null) {
        Stats stats = Stats.of(positions[axis]);
        centre[axis] = stats.mean();
        inverseSpread[axis] =
            stats.populationVariance() > 0 ? 1 / stats.populationStandardDeviation() : 1;
      }
      for (int i = 0; i < points.length; i++) {
        positions[axis][i] = (positions[axis][i] - centre[axis]) * inverseSpread[axis];
      }
    }
  }

  int size() {
    return points.length;
  }

  /** Returns a standardized coordinate. */
  double[] position(int axis) {
    return positions[axis];
  }

  /** Returns the operator applied to a coordinate, which in flat space is its score. */
  double[] drift(int axis) {
    return drifts[axis];
  }

  /** Returns a term at each point, by the product rule: φ div(p v) / p + v · grad φ. */
  double[] column(Term term) {
    BlockMath math = problem.blockMath();
    Fields.Field field = fields.get(term.field());
    double[] column = fieldDrifts.computeIfAbsent(term.field(), key -> drift(field)).clone();
    double[] monomial = null;
    for (int axis : term.axes()) {
      BoundedCoordinate bent =
          term.isBounded() && fields.groups().isFlat(fields.groups().of(axis))
              ? bounded.computeIfAbsent(axis, key -> BoundedCoordinate.of(positions[key], 0, 1))
              : null;
      double[] position = bent == null ? positions[axis] : bent.value();
      math.multiply(column, position, column, size());
      double[] slope = slope(field, axis);
      if (slope != null) {
        if (bent != null) {
          math.multiply(slope, bent.slope(), slope, size());
        }
        if (monomial != null) {
          math.multiply(slope, monomial, slope, size());
        }
        math.add(column, inverseSpread[axis], slope, column, size());
      }
      if (monomial == null) {
        monomial = position.clone();
      } else {
        math.multiply(monomial, position, monomial, size());
      }
    }
    return column;
  }

  private double[] drift(Fields.Field field) {
    int[] axes = field.axes();
    if (field.isTurn()) {
      return Vectors.plus(
          Vectors.times(raw(axes[0]), drifts[axes[1]]),
          -1,
          Vectors.times(raw(axes[1]), drifts[axes[0]]));
    }
    double[] sum = new double[size()];
    for (int k = 0; k < axes.length; k++) {
      problem.blockMath().add(sum, field.amounts()[k], drifts[axes[k]], sum, size());
    }
    return sum;
  }

  /** Returns how fast a field moves one coordinate, or null where it does not. */
  private double @Nullable [] slope(Fields.Field field, int axis) {
    int[] axes = field.axes();
    if (field.isWhitened()) {
      int place = Ints.indexOf(axes, axis);
      return place < 0 ? null : Vectors.times(field.amounts()[place], diffusion(axis, axis));
    }
    if (fields.groups().of(axis) != field.group()) {
      return null;
    }
    return field.isTurn()
        ? Vectors.plus(
            Vectors.times(raw(axes[0]), diffusion(axes[1], axis)),
            -1,
            Vectors.times(raw(axes[1]), diffusion(axes[0], axis)))
        : diffusion(axes[0], axis).clone();
  }

  private double[] raw(int axis) {
    double[] raw = new double[size()];
    problem.blockMath().affine(positions[axis], 1 / inverseSpread[axis], centre[axis], raw, size());
    return raw;
  }

  private double[] diffusion(int row, int column) {
    return diffusions.computeIfAbsent(
        List.of(Math.min(row, column), Math.max(row, column)),
        key -> Arrays.stream(points).mapToDouble(i -> problem.diffusion(i, row, column)).toArray());
  }
}
