package org.riemannstein.expressions;

/** A log density with its data bound. Several threads may call it at once. */
public final class DensityProgram {
  private static final double[] NO_COLUMNS = {};
  private final Tape tape;

  DensityProgram(Tape tape) {
    this.tape = tape;
  }

  /** Returns the value at a point, given in the manifold's named coordinates. */
  public double value(double[] coordinates) {
    return tape.value(coordinates, NO_COLUMNS);
  }

  /** Returns the partial derivatives in those coordinates, in a new array. */
  public double[] gradient(double[] coordinates) {
    return tape.gradient(coordinates, NO_COLUMNS);
  }
}
