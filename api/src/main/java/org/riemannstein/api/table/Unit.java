package org.riemannstein.api.table;

/** What the numbers of a column measure. */
public enum Unit {
  /** No angle. */
  NUMBER,
  /** An angle in degrees. */
  DEGREES,
  /** An angle in radians. */
  RADIANS,
  /** An angle in hours, of 15 degrees each. */
  HOURS;

  /** Returns an angle in this unit as degrees, and any other number as it is. */
  public double inDegrees(double value) {
    return this == RADIANS ? Math.toDegrees(value) : this == HOURS ? 15 * value : value;
  }
}
