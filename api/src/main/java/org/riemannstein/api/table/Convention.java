package org.riemannstein.api.table;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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

  /**
   * Returns the convention for columns with these names, which win over their position. It takes
   * the same number of cells, in the order of the names. By default names are ignored.
   *
   * @param names one for each of {@link #columns}, as the header spells it; some may be empty
   * @throws InvalidInputException if they contradict this convention and do not settle the matter
   */
  default Convention forHeader(List<String> names) {
    return this;
  }

  /**
   * Returns the way from a row of scores with these names, one for each coordinate, to the
   * gradient. By default it is {@link #toGradient}.
   */
  default UnaryOperator<double[]> gradientReader(List<String> names) {
    return this::toGradient;
  }

  /**
   * Returns the cells that {@link #toCoordinates} would turn into these coordinates. By default
   * there is no way back.
   */
  default Optional<double[]> fromCoordinates(double[] coordinates) {
    return Optional.empty();
  }
}
