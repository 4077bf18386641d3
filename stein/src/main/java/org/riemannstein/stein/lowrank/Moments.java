package org.riemannstein.stein.lowrank;

import java.io.Serializable;
import java.util.Arrays;
import org.riemannstein.api.compute.Vectors;

/**
 * Sums of products of regression rows, which add up over any split of the rows.
 *
 * @param columns the matrix, of which the lower triangle counts
 */
public record Moments(double[][] columns) implements Serializable {
  /** Returns this + factor · other. */
  public Moments plus(double factor, Moments other) {
    double[][] sum = new double[columns.length][];
    Arrays.setAll(sum, j -> Vectors.plus(columns[j], factor, other.columns[j]));
    return new Moments(sum);
  }

  double at(int row, int column) {
    return columns[Math.min(row, column)][Math.max(row, column)];
  }
}
