package org.riemannstein.tables.convention;

import java.util.List;
import java.util.function.UnaryOperator;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;

/**
 * A convention that is one function of the cells.
 *
 * @param columns what it takes
 * @param conversion from cells to coordinates
 */
record Plain(List<Column> columns, UnaryOperator<double[]> conversion) implements Convention {
  @Override
  public double[] toCoordinates(double[] cells) {
    return conversion.apply(cells);
  }
}
