package org.riemannstein.tables;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/** A table as a model sees it. Each column is read when it is asked for, and no row is dropped. */
public final class NamedColumns {
  private static final Parameter<List<String>> LABELS =
      Parameter.texts("labels", "Columns that hold labels, even if they look like numbers.")
          .optional();
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "How many rows each point has, if it is a matrix.")
          .atLeast(1)
          .optional();

  /** The key of the files. */
  public static final Parameter<List<Path>> FILE = Table.FILE;

  /** The keys of the table. */
  public static final List<Parameter<?>> KEYS = List.of(FILE, Table.WHERE, Table.TABLE, LABELS);

  /** The keys that join some of its columns into points. */
  public static final List<Parameter<?>> POINT_KEYS = List.of(Table.COLUMNS, Table.AS, ROWS);

  private static final CharMatcher INVISIBLE = CharMatcher.anyOf("\u00ad\u200b\u2060\ufeff");

  /** As a number, such a cell would lose its leading zeros or its last digits. */
  private static final Pattern IDENTIFIER = Pattern.compile("0\\d+|\\d{16,}");

  /**
   * One column, or the coordinates that several give.
   *
   * @param shape that of one row's item; empty for a number or a label
   * @param entries entry k of row i is {@code entries[k][i]}, and NaN where it is missing
   * @param labels each row's text in place of any entries, and empty where it is missing
   * @param place says where a row is written
   * @param convention how a point's cells were read
   * @param doubt why a column that is mostly numbers was taken for labels
   */
  public record Content(
      List<Integer> shape,
      double[][] entries,
      List<String> labels,
      IntFunction<String> place,
      Optional<Convention> convention,
      Optional<String> doubt) {}

  private final Arguments group;
  private final Table table;
  private final List<Condition> filter;
  private final List<Integer> labelColumns;

  /** Reads the top of each file. The points' column names and unit help to find the header. */
  public NamedColumns(Arguments group, List<Arguments> points) {
    this.group = group;
    table = Table.open(group, points);
    filter = Condition.of(group, table);
    labelColumns =
        group.find(LABELS).orElse(List.of()).stream()
            .map(name -> table.column(name, text -> group.mistake(LABELS, text)))
            .toList();
  }

  /** Returns what {@code where} compares in place of a label. */
  public static Object meaning(String label) {
    return Condition.meaning(label);
  }

  /** Returns the names in the header, but for the one of a column of row names. */
  public List<String> names() {
    return table.first().filledNames();
  }

  /** Returns a column's cells as they are written. */
  public Content text(String name) {
    List<String> cells = new ArrayList<>();
    int[] column = table.columns(List.of(name));
    IntFunction<String> place = scan(column, scan -> cells.add(asSeen(scan.text(0))));
    if (!labelColumns.contains(column[0])) {
      // The other signs of a missing number, such as 'none', are plausible labels.
      cells.replaceAll(cell -> cell.equals("NA") ? "" : cell);
    }
    return new Content(
        List.of(), new double[0][], cells, place, Optional.empty(), Optional.empty());
  }

  /** Returns a column as numbers if every cell is one or is missing, and otherwise as labels. */
  public Content column(String name) {
    Content text = text(name);
    List<String> cells = text.labels();
    int[] column = table.columns(List.of(name));
    if (labelColumns.contains(column[0])) {
      return text;
    }
    int[] words = IntStream.range(0, cells.size()).filter(i -> isLabel(cells.get(i))).toArray();
    if (words.length == 0) {
      ImmutableDoubleArray.Builder numbers = ImmutableDoubleArray.builder(cells.size());
      scan(column, scan -> numbers.add(scan.number(0)));
      return numbers(numbers.build().toArray(), text);
    }
    if (cells.stream()
        .allMatch(
            cell ->
                cell.isEmpty()
                    || cell.equalsIgnoreCase("true")
                    || cell.equalsIgnoreCase("false"))) {
      return numbers(
          cells.stream()
              .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Boolean.parseBoolean(cell) ? 1 : 0)
              .toArray(),
          text);
    }
    String first = cells.get(words[0]);
    String cause = CellText.isNumber(first) ? "is written as an identifier" : "is no plain number";
    Optional<String> doubt =
        Optional.of(
                String.format(
                    "%s: the column %s holds labels, since %s %s; if it should hold numbers,"
                        + " correct that cell, or read it under 'points'",
                    text.place().apply(words[0]), name, CellText.quote(first), cause))
            .filter(any -> cells.stream().anyMatch(cell -> cell.matches("[-+−(]?\\.?\\d.*")));
    return new Content(List.of(), text.entries(), cells, text.place(), Optional.empty(), doubt);
  }

  /** Labels that look the same must not become two groups. */
  private static String asSeen(String cell) {
    return Normalizer.normalize(INVISIBLE.removeFrom(cell), Normalizer.Form.NFC);
  }

  private static boolean isLabel(String cell) {
    if (CellText.isNumber(cell)) {
      return (cell.charAt(0) == '0' || cell.length() > 15) && IDENTIFIER.matcher(cell).matches();
    }
    return !CellText.isMissing(cell);
  }

  private static Content numbers(double[] numbers, Content text) {
    return new Content(
        List.of(),
        new double[][] {numbers},
        List.of(),
        text.place(),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns a point for each row. One with a missing cell is missing as a whole. */
  public Content points(Arguments point) {
    int[] columns = table.select(point);
    Shape shape = shape(point, columns);
    Convention plain = point.get(Table.AS).create(shape).orElseThrow();
    Convention convention = table.fromNames(columns, plain::forHeader, plain);
    double[] missing = new double[shape.width()];
    Arrays.fill(missing, Double.NaN);
    ColumnStore store = new ColumnStore(shape.width());
    IntFunction<String> place =
        scan(
            columns,
            scan -> {
              scan.readAs(convention.columns());
              double[] cells = new double[columns.length];
              store.add(
                  scan.isComplete(cells)
                      ? scan.atRow(() -> convention.toCoordinates(cells))
                      : missing,
                  0);
            });
    List<Integer> axes =
        shape.matrixRows() > 0
            ? List.of(shape.matrixRows(), shape.width() / shape.matrixRows())
            : shape.width() == 1 ? List.of() : List.of(shape.width());
    return new Content(
        axes, store.toArrays(), List.of(), place, Optional.of(convention), Optional.empty());
  }

  /** A convention gives as many numbers as it takes, or a direction's 3, or a rotation's 9. */
  private Shape shape(Arguments point, int[] columns) {
    ConventionPlugin form = point.get(Table.AS);
    int side = (int) Math.round(Math.sqrt(columns.length));
    int square = side * side == columns.length ? side : 0;
    boolean namedAsMatrix =
        square > 1 && table.first().label(columns[0]).matches(".*\\D1\\D?1\\D?");
    int rows = point.find(ROWS).orElse(namedAsMatrix ? square : 0);
    if (rows > 0 && columns.length % rows != 0) {
      throw point.mistake(ROWS, "must divide the number of columns, which is " + columns.length);
    }
    int needed = 0;
    for (int[] size :
        new int[][] {{columns.length, rows}, {columns.length, square}, {3, 0}, {9, 3}}) {
      Shape shape = new Shape(size[0], size[1], false, index -> form.unit() != Unit.NUMBER);
      needed = form.create(shape).map(found -> found.columns().size()).orElse(needed);
      if (needed == columns.length) {
        return shape;
      }
    }
    throw table.wrongCount(
        point,
        columns,
        "'as: " + form.name() + "' needs " + needed + "; choose them with 'columns'");
  }

  /** Visits each row that passes {@code where}, and returns the places of those rows. */
  private IntFunction<String> scan(int[] columns, Consumer<Scan> visitor) {
    ImmutableIntArray.Builder places = ImmutableIntArray.builder();
    try (Scan scan = new Scan(table, columns, filter)) {
      while (scan.next()) {
        if (scan.matches()) {
          scan.keep(columns.length + 1);
          places.add(scan.fileIndex()).add(scan.line());
          visitor.accept(scan);
        }
      }
      scan.finish().forEach(group::warn);
    }
    ImmutableIntArray found = places.build();
    return row -> table.layouts().get(found.get(2 * row)).file() + ":" + found.get(2 * row + 1);
  }
}
