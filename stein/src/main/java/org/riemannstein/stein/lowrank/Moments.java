package org.riemannstein.stein.lowrank;

import java.io.Serializable;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * Sums of products of regression rows, which add up over any split of the rows.
 *
 * @param columns the matrix, of which the lower triangle counts
 */
public record Moments(double[][] columns) implements Serializable {
  /** Returns this + factor · other. */
  public Moments plus(double factor, Moments other) {
    return new Moments(
        Tabulate.rows(columns.length, j -> Vectors.plus(columns[j], factor, other.columns[j])));
  }

  double at(int row, int column) {
    return columns[Math.min(row, column)][Math.max(row, column)];
  }
}
