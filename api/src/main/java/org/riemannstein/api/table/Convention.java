package org.riemannstein.api.table;

import java.util.List;
import org.riemannstein.api.InvalidInputException;

/**
 * A field's way to write a point as a row of numbers, such as a latitude and a longitude.
 * Implementations are immutable.
 */
public interface Convention {
  /** Returns the columns that it takes, in order. */
  List<Column> columns();

  /**
   * Returns the coordinates of a row, whose cells are as the file has them.
   *
   * @throws InvalidInputException with a cause and a cure, to which the file and line are added
   */
  double[] toCoordinates(double[] cells);

  /**
   * Returns the gradient in the coordinates, from a row of scores. By default the two are alike.
   */
  default double[] toGradient(double[] cells) {
    return cells;
  }
}
