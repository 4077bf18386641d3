package org.riemannstein.tables.convention;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.table.Column;

/**
 * Where a row keeps each of some values.
 *
 * @param places the cell of each value
 */
record CellOrder(ImmutableIntArray places) {
  static CellOrder of(int... places) {
    return new CellOrder(ImmutableIntArray.copyOf(places));
  }

  static CellOrder natural(int width) {
    return of(IntStream.range(0, width).toArray());
  }

  int place(int value) {
    return places.get(value);
  }

  double[] toValues(double[] cells) {
    double[] values = new double[places.length()];
    Arrays.setAll(values, i -> cells[place(i)]);
    return values;
  }

  double[] toCells(double[] values) {
    double[] cells = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      cells[place(i)] = values[i];
    }
    return cells;
  }

  /** Returns the values' columns in the order of the cells. */
  List<Column> arrange(List<Column> columns) {
    Column[] arranged = new Column[columns.size()];
    for (int i = 0; i < arranged.length; i++) {
      arranged[place(i)] = columns.get(i);
    }
    return List.of(arranged);
  }
}
