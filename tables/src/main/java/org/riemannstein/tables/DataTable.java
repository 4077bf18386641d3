package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.api.table.Unit;
import org.riemannstein.tables.convention.Angles;

/** The {@code data} of an expression: rows of numbers that need not lie on a manifold. */
public final class DataTable implements Tabulated {
  /** As many rows as a plot can show. */
  private static final int MOST_SAMPLED = 1000;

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
  private final ConventionPlugin form;
  private final int[] selected;
  private final List<Condition> filter;
  private Optional<Source> source = Optional.empty();

  private DataTable(Arguments group) {
    this.group = group;
    table = Table.open(group);
    form = group.get(Table.AS);
    selected = table.select(group);
    filter = Condition.of(group, table);
  }

  /** Declares an optional group of {@code file}, {@code columns}, {@code as} and {@code where}. */
  public static Parameter<Arguments> parameter(String name, String help) {
    return Parameter.group(
            name, help, Table.FILE, Table.COLUMNS, Table.AS, Table.WHERE, Table.TABLE)
        .optional();
  }

  /** Reads the top of each file, and checks the group's column names against it. */
  public static DataTable open(Arguments group) {
    return new DataTable(group);
  }

  /** Returns the first file, for messages. */
  public Path file() {
    return table.first().file();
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
    return read(namedColumns, rowWidth, side * side == rowWidth ? side : 0, Optional.empty());
  }

  /** Reads as above, where whole rows are compared with points of a manifold or of its factor. */
  public Rows read(Set<String> namedColumns, int rowWidth, Manifold manifold) {
    int matrixRows =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> leaf.size() == rowWidth)
            .flatMap(leaf -> leaf.manifold().as(MatrixSpace.class).stream())
            .mapToInt(MatrixSpace::rows)
            .findFirst()
            .orElse(0);
    return read(namedColumns, rowWidth, matrixRows, OffManifold.of(manifold, rowWidth));
  }

  private Rows read(
      Set<String> namedColumns, int rowWidth, int matrixRows, Optional<OffManifold> offManifold) {
    Convention convention = rowWidth == 0 ? null : convention(rowWidth, matrixRows);
    List<String> names = List.copyOf(namedColumns);
    int offset = rowWidth == 0 ? 0 : selected.length;
    int[] used = Ints.concat(Arrays.copyOf(selected, offset), table.columns(names));
    List<Column> meanings = new ArrayList<>(convention == null ? List.of() : convention.columns());
    Arrays.stream(used, offset, used.length).mapToObj(this::meaningOf).forEach(meanings::add);
    List<Unit> units = meanings.stream().map(Column::unit).toList();
    ColumnStore named = new ColumnStore(names.size());
    ColumnStore whole = new ColumnStore(rowWidth);

    double[] values = new double[used.length];
    int count = 0;
    try (Scan scan = new Scan(table, used, filter)) {
      scan.readAs(meanings);
      while (scan.next()) {
        if (!scan.accepts(values, null, values)) {
          continue;
        }
        scan.keep(rowWidth + names.size());

        if (convention != null) {
          double[] row = scan.atRow(() -> convention.toCoordinates(Arrays.copyOf(values, offset)));
          whole.add(row, 0);
          offManifold.ifPresent(check -> check.see(row, scan));
        }
        named.add(scan.atRow(() -> inRadians(values, units, offset)), offset);
        count++;
      }
      scan.finish().forEach(group::warn);
    }

    offManifold.flatMap(OffManifold::warning).ifPresent(group::warn);
    Rows rows = new Rows(count, named.toMap(names), whole.toArrays());
    source =
        Optional.ofNullable(convention).map(known -> new Source(known, rowWidth, sample(rows)));
    return rows;
  }

  private Column meaningOf(int column) {
    if (form.unit() == Unit.NUMBER || !Ints.contains(selected, column)) {
      return Column.of("number", Unit.NUMBER);
    }
    return table.fromNames(
        new int[] {column},
        names -> Angles.named(names.get(0), form.unit()),
        Column.of("angle", form.unit()));
  }

  private static double[] inRadians(double[] values, List<Unit> units, int from) {
    for (int i = from; i < values.length; i++) {
      values[i] = Angles.inRadians(units.get(i), values[i]);
    }
    return values;
  }

  private Convention convention(int rowWidth, int matrixRows) {
    Shape shape =
        new Shape(
            rowWidth,
            matrixRows,
            rowWidth == 2 && selected.length == 1,
            i -> form.unit() != Unit.NUMBER);
    Convention convention = form.create(shape).orElse(null);
    if (convention == null) {
      String fault = "'" + form.name() + "' cannot give the " + rowWidth + " numbers";
      throw group.mistake(
          Table.AS,
          fault + " that the expression needs in y; choose another 'as', or check the manifold");
    }
    if (convention.columns().size() != selected.length) {
      String need = "y as " + form.name() + " needs " + convention.columns().size();
      throw table.wrongCount(group, selected, need + "; " + shape.cure(selected.length, group));
    }
    return table.fromNames(selected, convention::forHeader, convention);
  }

  /** Returns the whole rows that were last read, if any were. */
  @Override
  public Optional<Source> source() {
    return source;
  }

  private static List<double[]> sample(Rows rows) {
    return IntStream.iterate(
            0, i -> i < rows.count(), i -> i + 1 + (rows.count() - 1) / MOST_SAMPLED)
        .mapToObj(i -> Arrays.stream(rows.row()).mapToDouble(entries -> entries[i]).toArray())
        .toList();
  }
}
