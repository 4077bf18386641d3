package org.riemannstein.tables;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;

/**
 * Where one file keeps its table.
 *
 * @param names one for each column, some perhaps blank; none without a header
 * @param width the number of columns
 * @param leastWidth the cells that every row must have; remarks after them may be left off
 * @param firstLine the line of the first data row
 * @param stan whether Stan wrote it
 * @param form the name under {@code as}, for a format that fixes its own unit
 */
record Layout(
    Path file,
    char separator,
    List<String> names,
    int width,
    int leastWidth,
    int firstLine,
    boolean stan,
    Preamble preamble,
    HashRows hashRows,
    String form) {
  /** Far more than any preamble has, and quick to read. */
  private static final int SAMPLED_ROWS = 200;

  private static final int SAMPLED_CHARACTERS = 500_000;

  private static final Set<String> CHAIN_NAMES = Set.of("chain", ".chain", "chain__");
  private static final Set<String> COUNTERS = Set.of(".chain", ".iteration", ".draw");

  /** Reads the top of a file. The names that the job uses help to tell the header from titles. */
  static Layout detect(Path file, Wanted wanted, Limits limits) {
    Preamble preamble = Preamble.read(file, wanted, limits);
    char separator = Separators.detect(file, preamble, limits);
    Cells lastComment = new Cells(separator, limits.columns());
    HashRows hashRows =
        HashRows.like(sample(file, separator, preamble, HashRows.NONE, limits, lastComment));
    List<HeaderSearch.Row> rows = sample(file, separator, preamble, hashRows, limits, lastComment);
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          file + ": has no rows; it is empty or all comments, so save it again");
    }
    return new HeaderSearch(file, separator, rows, wanted.names())
        .layout(lastComment.texts(), preamble, hashRows, wanted.form());
  }

  private static List<HeaderSearch.Row> sample(
      Path file,
      char separator,
      Preamble preamble,
      HashRows hashRows,
      Limits limits,
      Cells lastComment) {
    List<HeaderSearch.Row> rows = new ArrayList<>();
    Consumer<String> comments =
        comment -> {
          if (rows.isEmpty()) {
            lastComment.split(CharMatcher.anyOf("#% ").trimLeadingFrom(comment));
          }
        };
    try (RowReader reader = new RowReader(file, separator, preamble, hashRows, limits, comments)) {
      long size = 0;
      while (wantsMore(rows.size(), size) && reader.next()) {
        List<String> cells = reader.cells().texts();
        rows.add(new HeaderSearch.Row(reader.line(), cells, reader.cells().filledCount()));
        size += cells.stream().mapToInt(cell -> cell.length() + 1).sum();
      }
    }
    return rows;
  }

  static boolean wantsMore(int rows, long characters) {
    return rows < SAMPLED_ROWS && (rows < 4 || characters < SAMPLED_CHARACTERS);
  }

  /** Returns the columns that a name may mean: those spelled exactly so, or else loosely so. */
  int[] find(String name) {
    int[] exact = IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name)).toArray();
    String loose = loosely(name);
    return exact.length > 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> loosely(names.get(i)).equals(loose))
            .toArray();
  }

  /** Returns the columns that are meant where a job names none. */
  IntStream ordinaryColumns() {
    int[] angles = OrientationMap.angleColumns(this);
    if (angles.length > 0) {
      return Arrays.stream(angles);
    }
    StanDiagnostics diagnostics = StanDiagnostics.of(this);
    return diagnostics.isPresent()
        ? diagnostics.parameters().stream().mapToInt(Integer::intValue)
        : IntStream.range(0, width).filter(i -> !isBookkeeping(i));
  }

  /** Returns whether a column holds row names, a sampler's diagnostics, or the count of draws. */
  boolean isBookkeeping(int column) {
    if (names.isEmpty()) {
      return false;
    }
    String name = loosely(names.get(column));
    return name.endsWith("__")
        || (column == 0 && name.isEmpty())
        || COUNTERS.contains(name)
        || ((name.equals("chain") || name.equals("draw"))
            && find("chain").length > 0
            && find("draw").length > 0);
  }

  /** Returns the column that says which chain a row is from, or −1. */
  int chainColumn() {
    return IntStream.range(0, names.size())
        .filter(i -> CHAIN_NAMES.contains(loosely(names.get(i))))
        .findFirst()
        .orElse(-1);
  }

  List<String> filledNames() {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** Returns a column's name, or else its number, for a message. */
  String label(int column) {
    return names.isEmpty() || names.get(column).isEmpty()
        ? String.valueOf(column + 1)
        : names.get(column);
  }

  static String loosely(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT)
        .replace(' ', '_');
  }
}
