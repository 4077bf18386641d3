package org.riemannstein.api.table;

import java.util.List;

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

  /** Returns the matrices among the coordinates, of which a product may have several. */
  default List<MatrixBlock> matrices() {
    return matrixRows() == 0
        ? List.of()
        : List.of(new MatrixBlock(0, matrixRows(), width() / matrixRows()));
  }
}
