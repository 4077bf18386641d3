package org.riemannstein.numerics.simd;

import java.util.Arrays;

/**
 * A block of points on one sphere, flat factor or SO(3), where D = δΠ needs no matrix. Arrays run
 * over the points.
 *
 * @param position the scaled coordinates, axis by axis
 * @param drift the scaled b, axis by axis
 * @param weight δ
 * @param normalDrift b · x on a sphere, two thirds of that on SO(3), and 0 in flat space
 * @param bend the factor in 1 − cos θ = bend |r|², for the angle θ between two points; 0 in flat
 *     space
 * @param dimension the rank of Π
 * @param twist 1 on SO(3), and 0 elsewhere
 */
public record RoundBlock(
    double[][] position,
    double[][] drift,
    double[] weight,
    double[] normalDrift,
    double bend,
    int dimension,
    double twist) {
  static final int AXES_PER_PASS = 3;

  /** Adds axes of zeros, up to a whole number of the vector loop's passes. */
  public RoundBlock {
    position = padded(position);
    drift = padded(drift);
  }

  private static double[][] padded(double[][] axes) {
    double[][] padded =
        Arrays.copyOf(axes, (axes.length + AXES_PER_PASS - 1) / AXES_PER_PASS * AXES_PER_PASS);
    Arrays.fill(padded, axes.length, padded.length, new double[axes[0].length]);
    return padded;
  }
}
