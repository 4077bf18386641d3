package org.riemannstein.numerics.sample;

import com.google.common.primitives.Doubles;

/** Arithmetic on numbers that are held as their logs. */
public final class Logs {
  private Logs() {}

  /** Returns the log of the sum of the exponentials, with no overflow or underflow. */
  public static double sum(double[] logs) {
    double peak = Doubles.max(logs);
    double sum = 0;
    for (double log : logs) {
      sum += log == Double.NEGATIVE_INFINITY ? 0 : Math.exp(log - peak);
    }
    return Double.isInfinite(peak) ? peak : peak + Math.log(sum);
  }
}
