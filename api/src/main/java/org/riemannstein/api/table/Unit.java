package org.riemannstein.api.table;

/** What the numbers of a column measure. */
public enum Unit {
  /** No angle. */
  NUMBER,
  /** An angle in degrees. */
  DEGREES,
  /** An angle in radians. */
  RADIANS
}
