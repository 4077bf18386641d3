package org.riemannstein.stein.operator;

import java.util.Arrays;
import org.riemannstein.api.compute.Vectors;

/**
 * The half-width of a 95% interval, from how far the estimate moves when points are left out. The
 * multiples were set on the calibration benchmark, with a factor of about 1.5 in hand.
 *
 * @param shifts how far the estimate moves when each point, or block of points, is left out in turn
 * @param tail the bias that the thinly sampled tails may cause
 * @param rounding the error that arithmetic and jitter may cause
 */
public record Margin(double[] shifts, double tail, double rounding) {

  /** How many of the points of lowest density are left out together. */
  static final int[] TAIL_SIZES = {4, 8, 16};

  /** The rounding unit. */
  public static final double EPSILON = Math.ulp(1.0);

  /** Twice the 1.96 of a normal error, since a few large shifts dominate the sum. */
  private static final double SCATTER_MULTIPLE = 4;

  /**
   * The shifts' root sum of squares measures errors that cancel, and their sum those that do not.
   */
  public double total() {
    double total =
        SCATTER_MULTIPLE * Vectors.norm(shifts)
            + Math.abs(Arrays.stream(shifts).sum())
            + tail
            + rounding;
    return shifts.length < 3 || Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }

  /**
   * Returns what a relative error of a few units in the last place of each value does to Σ wᵢfᵢ.
   */
  public static double roundingOfValues(double[] weights, double[] values) {
    double size = 0;
    for (int i = 0; i < weights.length; i++) {
      size += Math.abs(weights[i] * values[i]);
    }
    return 4 * EPSILON * size;
  }

  /**
   * An error E in a scaled matrix moves the estimate by wᵀE(Pf). Rounding makes a random E, and the
   * jitter a known one.
   */
  public static double roundingOfMatrix(double[] weights, double[] coefficients, double jitter) {
    return 12 * EPSILON * Vectors.norm(weights) * Vectors.norm(coefficients)
        + 5 * jitter * Math.abs(Vectors.dot(weights, coefficients));
  }
}
