package org.riemannstein.tables.convention;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.table.MatrixBlock;

/** Reads the row and column of a matrix's entries from names such as R.2.1, R[1, 0] and r21. */
final class MatrixNames {
  /** Each has the matrix's name, then the row and the column. */
  private static final List<Pattern> FORMS =
      Stream.of(
              "(.*)[\\[(]\\s*(\\d{1,6})\\s*[,;]\\s*(\\d{1,6})\\s*\\].*",
              "(.*?)(?<!\\d)(\\d{1,6})\\D{1,5}(\\d{1,6})\\D*",
              "(.*)(\\d)(\\d)\\D*",
              "(.*)([xyz])[._]?([xyz])")
          .map(Pattern::compile)
          .toList();

  /** Longer names are no entries, and would be slow to match. */
  private static final int LONGEST_NAME = 200;

  private record Entry(String matrix, int row, int column) {}

  private MatrixNames() {}

  /** Returns the order that the names give, keeping the assumed one where they say nothing. */
  static CellOrder order(List<String> names, List<MatrixBlock> blocks, CellOrder assumed) {
    int[] places = assumed.places().toArray();
    for (MatrixBlock block : blocks) {
      List<String> own =
          names.subList(block.offset(), block.offset() + block.rows() * block.columns());
      FORMS.stream()
          .map(form -> entries(own, form))
          .filter(entries -> !entries.isEmpty())
          .findFirst()
          .ifPresent(entries -> place(entries, own, block, places));
    }
    return CellOrder.of(places);
  }

  /** Returns the reader of the scores of a 3 × 3 matrix. */
  static UnaryOperator<double[]> rotationGradient(List<String> names) {
    return order(names, List.of(new MatrixBlock(0, 3, 3)), CellOrder.natural(9))::toValues;
  }

  /** Returns the entries, counted from 0, or none unless they fill one matrix. */
  private static List<Entry> entries(List<String> names, Pattern form) {
    List<Entry> found = new ArrayList<>();
    for (String name : names) {
      Matcher parts = form.matcher(name.strip().toLowerCase(Locale.ROOT));
      if (name.length() > LONGEST_NAME || !parts.matches()) {
        return List.of();
      }
      int row = Integer.parseInt(parts.group(2), Character.MAX_RADIX);
      int column = Integer.parseInt(parts.group(3), Character.MAX_RADIX);
      found.add(new Entry(parts.group(1), row, column));
    }
    int[] rows = found.stream().mapToInt(Entry::row).distinct().sorted().toArray();
    int[] columns = found.stream().mapToInt(Entry::column).distinct().sorted().toArray();
    // A single row or column is a plain count, as in V11 to V19.
    boolean fills =
        rows.length > 1
            && columns.length > 1
            && (long) rows.length * columns.length == found.size()
            && Set.copyOf(found).size() == found.size()
            && found.stream().map(Entry::matrix).distinct().count() == 1;
    UnaryOperator<Entry> fromZero =
        entry ->
            new Entry(
                entry.matrix, Ints.indexOf(rows, entry.row), Ints.indexOf(columns, entry.column));
    return fills ? found.stream().map(fromZero).toList() : List.of();
  }

  private static void place(
      List<Entry> entries, List<String> names, MatrixBlock block, int[] places) {
    int rows = entries.stream().mapToInt(Entry::row).max().orElseThrow() + 1;
    for (int cell = 0; cell < entries.size(); cell++) {
      Entry entry = entries.get(cell);
      if (rows == block.rows()) {
        places[block.offset() + entry.row * block.columns() + entry.column] = block.offset() + cell;
      } else if (rows != block.columns()
          || places[block.offset() + entry.column * rows + entry.row] != block.offset() + cell) {
        // A wide matrix that is laid out as its tall transpose can mean nothing else.
        throw HeaderName.contradiction(
            List.of(names.get(0) + " to " + names.get(names.size() - 1)),
            String.format(
                "form a %s by %s matrix, but the manifold's is %s by %s; check 'columns' and the"
                    + " manifold",
                rows, entries.size() / rows, block.rows(), block.columns()));
      }
    }
  }
}
