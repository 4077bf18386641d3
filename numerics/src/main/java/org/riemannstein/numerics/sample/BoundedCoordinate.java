package org.riemannstein.numerics.sample;

import com.google.common.math.Stats;

/**
 * A standardized coordinate z, bent to z / √(1 + z²/4) so that it stays within ±2.
 *
 * @param value the bent coordinate
 * @param slope its derivative
 */
public record BoundedCoordinate(double[] value, double[] slope) {
  /**
   * Bends a coordinate after standardizing it. The slope is with respect to the coordinate as
   * given.
   */
  public static BoundedCoordinate of(double[] position) {
    Stats stats = Stats.of(position);
    double unit = stats.populationVariance() > 0 ? stats.populationStandardDeviation() : 1;
    return of(position, stats.mean(), unit);
  }

  /** Bends a coordinate about a centre, in a unit. */
  public static BoundedCoordinate of(double[] position, double centre, double unit) {
    double[] value = new double[position.length];
    double[] slope = new double[position.length];
    for (int i = 0; i < value.length; i++) {
      double z = (position[i] - centre) / unit;
      double shrink = 1 / Math.sqrt(1 + z * z / 4);
      value[i] = z * shrink;
      slope[i] = shrink * shrink * shrink / unit;
    }
    return new BoundedCoordinate(value, slope);
  }
}
