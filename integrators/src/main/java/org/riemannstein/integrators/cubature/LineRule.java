package org.riemannstein.integrators.cubature;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.linear.MatrixUtils;
import org.riemannstein.api.compute.Vectors;

/**
 * A Gauss rule on [−1, 1], with weights that sum to 1. It may have a node at either end, as
 * Lobatto's and Radau's rules do, so that no step can hide between a cell's last node and its face.
 */
final class LineRule {
  final double[] nodes;
  final double[] weights;

  /** Row k gives the coefficient of degree size − 1 − k in orthonormal Legendre polynomials. */
  final double[][] nullRules;

  private final double[] barycentric;
  private final double kinkRatio;

  LineRule(int size, boolean closedBelow, boolean closedAbove) {
    nodes = nodes(size, closedBelow, closedAbove);
    double[][] values = new double[size][];
    Arrays.setAll(values, i -> legendre(size - 1, nodes[i]));
    double[][] inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(values)).getData();
    weights = inverse[0];
    nullRules = new double[size >= 9 ? 6 : 4][];
    Arrays.setAll(
        nullRules, k -> Vectors.times(1 / Math.sqrt(2 * (size - k) - 1), inverse[size - 1 - k]));
    barycentric = inverse[size - 1];
    kinkRatio = Math.pow((size - 3.5) / (size - 1.5), 3);
  }

  /** The nodes are the roots of Pₙ, Pₙ ± Pₙ₋₁ or Pₙ − Pₙ₋₂, found by bisection. */
  private static double[] nodes(int size, boolean closedBelow, boolean closedAbove) {
    double once = closedBelow == closedAbove ? 0 : closedBelow ? 1 : -1;
    double twice = closedBelow && closedAbove ? -1 : 0;
    DoublePredicate isPositive =
        x -> {
          double[] p = legendre(size, x);
          return p[size] + once * p[size - 1] + twice * p[size - 2] > 0;
        };
    double[] nodes = new double[size];
    int found = 0;
    if (closedBelow) {
      nodes[found++] = -1;
    }
    int steps = 4 * size;
    for (int step = 1; step < steps - 1; step++) {
      double low = -Math.cos(Math.PI * step / steps);
      double high = -Math.cos(Math.PI * (step + 1) / steps);
      boolean start = isPositive.test(low);
      if (start != isPositive.test(high)) {
        for (int halving = 0; halving < 54; halving++) {
          double middle = (low + high) / 2;
          if (isPositive.test(middle) == start) {
            low = middle;
          } else {
            high = middle;
          }
        }
        nodes[found++] = low;
      }
    }
    if (closedAbove) {
      nodes[found] = 1;
    }
    return nodes;
  }

  private static double[] legendre(int degree, double x) {
    double[] p = new double[degree + 1];
    p[0] = 1;
    p[1] = x;
    for (int n = 2; n <= degree; n++) {
      p[n] = ((2 * n - 1) * x * p[n - 1] - (n - 1) * p[n - 2]) / n;
    }
    return p;
  }

  int size() {
    return nodes.length;
  }

  /** Returns the polynomial through the values at the nodes, at any place. */
  double interpolate(double[] values, double x) {
    double above = 0;
    double below = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (x == nodes[i]) {
        return values[i];
      }
      double fraction = barycentric[i] / (x - nodes[i]);
      above += fraction * values[i];
      below += fraction;
    }
    return above / below;
  }

  /** Returns the squares of the highest coefficients of some values. */
  double[] squares(double[] values) {
    double[] squares = new double[nullRules.length];
    for (int k = 0; k < squares.length; k++) {
      double coefficient = Vectors.dot(nullRules[k], values);
      squares[k] = coefficient * coefficient;
    }
    return squares;
  }

  /**
   * Returns the likely error of the integral, from the squares of the highest coefficients. Where
   * they fall faster than a kink's would, half of the fall that the rule's degree implies is
   * trusted, after Berntsen and Espelid, "Error estimation in automatic quadrature routines", ACM
   * Transactions on Mathematical Software 17, 1991.
   */
  double error(double[] squares) {
    return extrapolated(squares, (size() - 1) / 4.0);
  }

  /** Returns the same where there is a kink, which may lie just under a fast fall. */
  double kinkError(double[] squares) {
    return extrapolated(squares, 0);
  }

  /** Returns the likely error of {@link #interpolate}. */
  double interpolationError(double[] squares) {
    return 2 * extrapolated(squares, 0.5);
  }

  private double extrapolated(double[] squares, double power) {
    double last = Math.sqrt(squares[0] + squares[1]);
    double before = Math.sqrt(squares[2] + squares[3]) + Double.MIN_NORMAL;
    double ratio = last / before;
    if (squares.length > 4) {
      double earlier = before / Math.sqrt(squares[4] + squares[5]);
      // One pair can be small by chance.
      last = Math.max(last, before * Math.min(earlier, 1) * kinkRatio);
      ratio = Math.max(ratio, earlier);
    }
    return ratio < kinkRatio ? last * Math.pow(ratio / kinkRatio, power) : last;
  }
}
