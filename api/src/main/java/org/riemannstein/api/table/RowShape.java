package org.riemannstein.api.table;

/** The coordinates that rows of a table must become. The framework implements this. */
public interface RowShape {
  /** Returns the number of coordinates. */
  int width();

  /** Returns how many rows they have as a matrix, or 0 if they are none. */
  int matrixRows();

  /** Returns whether the two coordinates are the cosine and sine of one angle. */
  boolean isCircle();

  /** Returns whether a coordinate is an angle in radians. */
  boolean isAngle(int index);
}
