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
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Squashed;

/**
 * Some of the points laid out axis by axis, on which terms are evaluated. It may be read from many
 * threads.
 */
final class Patch {
  private final Problem problem;
  private final Fields fields;
  private final int[] points;
  private final int[] foldOf;
  private final double[][] positions;
  private final double[][] drifts;
  private final double[] centre;
  private final double[] inverseSpread;
  private final Map<Integer, Squashed> squashed = new ConcurrentHashMap<>();
  private final Map<Integer, double[]> fieldDrifts = new ConcurrentHashMap<>();
  private final Map<List<Integer>, double[]> diffusions = new ConcurrentHashMap<>();

  /** Lays out points, in the units of an earlier patch if there is one. */
  Patch(Problem problem, Fields fields, Folds folds, int[] points, @Nullable Patch units) {
    this.problem = problem;
    this.fields = fields;
    this.points = points;
    foldOf = Arrays.stream(points).map(folds::of).toArray();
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
      Squashed bent =
          term.isBounded() && fields.groups().isFlat(fields.groups().of(axis))
              ? squashed.computeIfAbsent(axis, key -> Squashed.of(positions[key], 0, 1))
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
    if (!field.isWhitened()) {
      return drifts[axes[0]];
    }
    double[] sum = new double[size()];
    for (int from = 0, to = 0; from < size(); from = to) {
      while (to < size() && foldOf[to] == foldOf[from]) {
        to++;
      }
      Fields.Combination own = field.byFold().get(foldOf[from]);
      for (int k = 0; k < own.axes().length; k++) {
        double amount = own.amounts()[k];
        double[] part = drifts[own.axes()[k]];
        for (int i = from; i < to; i++) {
          sum[i] += amount * part[i];
        }
      }
    }
    return sum;
  }

  /** Returns how fast a field moves one coordinate, or null where it does not. */
  private double @Nullable [] slope(Fields.Field field, int axis) {
    int[] axes = field.axes();
    if (field.isWhitened()) {
      double[] amounts =
          field.byFold().stream()
              .mapToDouble(
                  own ->
                      Ints.contains(own.axes(), axis)
                          ? own.amounts()[Ints.indexOf(own.axes(), axis)]
                          : 0)
              .toArray();
      return Vectors.times(Order.pick(amounts, foldOf), diffusion(axis, axis));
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
