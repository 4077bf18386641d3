package org.riemannstein.integrators.cubature;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * The product of a line rule along each axis of a box. Node numbers count the first axis fastest.
 */
final class ProductRule {
  /**
   * An open side's last node leaves a gap, which the search for edges crosses up to this fraction
   * of the box.
   */
  static final double NEAR_FACE = 1 - 0x1p-36;

  final Box box;
  final int order;
  final int dimension;
  final int size;
  private final Cube cube;
  private final LineRule[] rules;
  private final LineRule open;
  private final double[][] offsets;
  private final int[] strides;

  /**
   * Takes the four rules of one order: open, closed below, closed above, and closed. The cube's own
   * faces stay open, since the map may be infinite there.
   */
  ProductRule(Cube cube, Box box, List<LineRule> family) {
    this.cube = cube;
    this.box = box;
    dimension = cube.dimension();
    open = family.get(0);
    order = open.size();
    size = IntMath.pow(order, dimension);
    strides = IntStream.range(0, dimension).map(axis -> IntMath.pow(order, axis)).toArray();
    rules = new LineRule[dimension];
    offsets = new double[dimension][order];
    for (int k = 0; k < dimension; k++) {
      rules[k] = family.get((box.low()[k] > -1 ? 1 : 0) + (box.high()[k] < 1 ? 2 : 0));
      for (int i = 0; i < order; i++) {
        offsets[k][i] = cube.offset(k, box.at(k, rules[k].nodes[i]));
      }
    }
  }

  LineRule rule(int axis) {
    return rules[axis];
  }

  LineRule openRule() {
    return open;
  }

  int stride(int axis) {
    return strides[axis];
  }

  int index(int node, int axis) {
    return node / stride(axis) % order;
  }

  /** Returns the first node of each line along an axis. */
  int[] lines(int axis) {
    int stride = stride(axis);
    int[] starts = new int[size / order];
    for (int k = 0; k < starts.length; k++) {
      starts[k] = k / stride * stride * order + k % stride;
    }
    return starts;
  }

  /** Returns the values along the line through a node. */
  double[] line(double[] values, int node, int axis) {
    int stride = stride(axis);
    int start = node - index(node, axis) * stride;
    double[] line = new double[order];
    for (int i = 0; i < order; i++) {
      line[i] = values[start + i * stride];
    }
    return line;
  }

  /** Returns each node's weight. They sum to 1. */
  double[] weights() {
    return product((axis, i) -> rules[axis].weights[i]);
  }

  private double[] product(ToDoubleBiFunction<Integer, Integer> factor) {
    double[] product = new double[size];
    product[0] = 1;
    for (int axis = 0, filled = 1; axis < dimension; axis++, filled *= order) {
      for (int i = order - 1; i >= 0; i--) {
        double own = factor.applyAsDouble(axis, i);
        for (int k = 0; k < filled; k++) {
          product[i * filled + k] = own * product[k];
        }
      }
    }
    return product;
  }

  /**
   * Returns the ambient point of each node, and writes the log of the volume in a unit of the cube
   * there.
   */
  List<double[]> points(double[] logVolumes) {
    double[] slopes = product((axis, i) -> cube.slope(axis, box.at(axis, rules[axis].nodes[i])));
    List<double[]> points = new ArrayList<>(size);
    double[] own = new double[dimension];
    for (int node = 0; node < size; node++) {
      points.add(place(node, own, slopes[node], logVolumes));
    }
    return points;
  }

  private double[] place(int node, double[] own, double slope, double[] logVolumes) {
    double[] point = cube.newPoint();
    logVolumes[node] = Math.log(slope * cube.place(offsetsOf(node, own), point));
    return point;
  }

  private double[] offsetsOf(int node, double[] own) {
    for (int k = 0, rest = node; k < dimension; k++, rest /= order) {
      own[k] = offsets[k][rest % order];
    }
    return own;
  }

  /** Returns the ambient point at x, from −1 to 1, on the line through a node. */
  double[] pointOn(int node, int axis, double x) {
    double[] own = offsetsOf(node, new double[dimension]);
    own[axis] = offsetWithin(axis, box.at(axis, x));
    return cube.point(own);
  }

  /** Returns the ambient point at a place in the box, from −1 to 1 on each axis. */
  double[] pointAt(double[] place) {
    return cube.point(Tabulate.doubles(dimension, k -> offsetWithin(k, box.at(k, place[k]))));
  }

  /** Returns the ambient point of a known evaluation. */
  double[] pointOf(KnownEvaluation known) {
    return cube.point(Tabulate.doubles(dimension, k -> offsetWithin(k, known.place()[k])));
  }

  /** The map may be infinite on the cube's own faces. */
  private double offsetWithin(int axis, double s) {
    return cube.offset(axis, Math.max(Math.nextUp(-1.0), Math.min(Math.nextDown(1.0), s)));
  }

  /** Returns a node's place in the cube. */
  double[] placeOf(int node) {
    return Tabulate.doubles(dimension, k -> box.at(k, rules[k].nodes[index(node, k)]));
  }

  /** Returns the likely error of the weighted sum of some values, for each axis. */
  double[] errors(double[] values, double[] weights, boolean isRough) {
    double[] errors = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double[] squares = squares(values, weights, axis);
      errors[axis] = isRough ? rules[axis].kinkError(squares) : rules[axis].error(squares);
    }
    return errors;
  }

  /** Returns whether some values' coefficients fall no faster than a kink's, above their noise. */
  boolean showsKink(double[] values, double[] weights, double noise) {
    for (int axis = 0; axis < dimension; axis++) {
      double[] squares = squares(values, weights, axis);
      double error = rules[axis].kinkError(squares);
      if (error > noise && rules[axis].error(squares) >= error) {
        return true;
      }
    }
    return false;
  }

  private double[] squares(double[] values, double[] weights, int axis) {
    LineRule rule = rules[axis];
    int[] starts = lines(axis);
    double[] squares = new double[rule.nullRules.length];
    for (int k = 0; k < squares.length; k++) {
      squares[k] =
          square(rule.nullRules[k], values, weights, starts, stride(axis))
              / (rule.weights[0] * rule.weights[0]);
    }
    return squares;
  }

  /** Lines may err alike or at random, so both their sum and their sum of squares count. */
  private static double square(
      double[] nullRule, double[] values, double[] weights, int[] starts, int stride) {
    double sum = 0;
    double squares = 0;
    for (int start : starts) {
      double coefficient = 0;
      for (int i = 0; i < nullRule.length; i++) {
        coefficient += nullRule[i] * values[start + i * stride];
      }
      coefficient *= weights[start];
      sum += coefficient;
      squares += coefficient * coefficient;
    }
    return Math.max(sum * sum, squares);
  }
}
