package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;

/** The {@code data} of an expression: rows of numbers that need not lie on a manifold. */
public final class DataTable {
  /**
   * The rows that were kept. The arrays are the caller's to keep.
   *
   * @param count how many there are
   * @param columns the named columns, under the names that were asked for
   * @param row the whole rows after {@code as}: entry k of row i is {@code row[k][i]}
   */
  public record Rows(int count, Map<String, double[]> columns, double[][] row) {}

  private final Arguments group;
  private final Table table;
  private final Form form;
  private final int[] selected;
  private final Filter filter;

  private DataTable(Arguments group) {
    this.group = group;
    table = new Table(group.get(Table.FILE), Table.namesIn(group), Limits.standard());
    form = Form.of(group);
    selected = table.select(group);
    filter = Filter.of(group, table);
  }

  /** Declares an optional group of {@code file}, {@code columns}, {@code as} and {@code where}. */
  public static Parameter<Arguments> parameter(String name, String help) {
    return Parameter.group(name, help, Table.FILE, Table.COLUMNS, Table.AS, Table.WHERE).optional();
  }

  /** Reads the top of each file, and checks the group's column names against it. */
  public static DataTable open(Arguments group) {
    return new DataTable(group);
  }

  /** Returns the names in the first file's header, or none if it has no header. */
  public List<String> columnNames() {
    return table.first().filledNames();
  }

  /**
   * Reads the named columns, and whole rows of {@code rowWidth} numbers unless that is 0. A matrix
   * stored by columns is taken to be square.
   */
  public Rows read(Set<String> namedColumns, int rowWidth) {
    int side = (int) Math.round(Math.sqrt(rowWidth));
    return read(namedColumns, rowWidth, side * side == rowWidth ? side : 0);
  }

  /**
   * Reads as above, where a whole row is a matrix with {@code matrixRows} rows; 0 if it is none.
   */
  public Rows read(Set<String> namedColumns, int rowWidth, int matrixRows) {
    Conversion conversion = rowWidth == 0 ? null : conversion(rowWidth, matrixRows);
    List<String> names = List.copyOf(namedColumns);
    int offset = rowWidth == 0 ? 0 : selected.length;
    int[] used = Ints.concat(Arrays.copyOf(selected, offset), table.columns(names));
    BitSet angles = new BitSet();
    for (int i = 0; i < used.length; i++) {
      angles.set(i, form.isAngles() ? Ints.contains(selected, used[i]) : i < offset);
    }
    ColumnStore named = new ColumnStore(names.size());
    ColumnStore whole = new ColumnStore(rowWidth);
    SmallAngles smallAngles = new SmallAngles(form);
    double[] values = new double[used.length];
    int count = 0;
    try (Scan scan = new Scan(table, used, filter)) {
      while (scan.next()) {
        if (!scan.matches()) {
          continue;
        }
        if (!scan.read(values)) {
          scan.skip(scan);
          continue;
        }
        scan.keep(rowWidth + names.size());
        smallAngles.see(values, values.length, angles::get);
        if (conversion != null) {
          whole.add(conversion.apply(values, scan), 0);
        }
        for (int i = angles.nextSetBit(offset); i >= 0; i = angles.nextSetBit(i + 1)) {
          values[i] = Conversion.radians(form, values[i], scan);
        }
        named.add(values, offset);
        count++;
      }
      scan.finish().forEach(group::warn);
    }
    smallAngles.warning(table).ifPresent(group::warn);
    return new Rows(count, named.toMap(names), whole.toArrays());
  }

  private Conversion conversion(int rowWidth, int matrixRows) {
    if (form == Form.MATRIX_BY_COLUMNS && (matrixRows < 1 || rowWidth % matrixRows != 0)) {
      throw group.mistake(
          Table.AS,
          "y has "
              + rowWidth
              + " numbers here and no known matrix shape; list 'columns' row by row, and leave out"
              + " 'as'");
    }
    Conversion conversion =
        Conversion.of(
            form,
            rowWidth,
            rowWidth == 2 && selected.length == 1,
            i -> form.isAngles(),
            matrixRows);
    if (conversion.width() != rowWidth) {
      throw group.mistake(
          Table.AS,
          "'"
              + form.word()
              + "' gives y "
              + conversion.width()
              + " numbers, but the expression needs "
              + rowWidth
              + "; choose another 'as', or check the manifold");
    }
    if (conversion.columns() != selected.length) {
      throw group.mistake(
          Table.COLUMNS,
          table.first().file()
              + " gives "
              + table.describe(selected)
              + ", but y as "
              + form.word()
              + " needs "
              + conversion.columns()
              + "; "
              + Form.suggest(selected.length, conversion.columns()));
    }
    return conversion;
  }
}
