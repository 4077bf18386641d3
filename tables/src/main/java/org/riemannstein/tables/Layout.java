package org.riemannstein.tables;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riemannstein.api.table.Unit;

/**
 * Where one file keeps its table.
 *
 * @param names one for each column, some perhaps blank; none without a header
 * @param width the number of columns
 * @param leastWidth the cells that every row must have; remarks after them may be left off
 * @param firstLine the line of the first data row
 * @param angles the unit that {@code as} expects, for a format that fixes its own
 */
record Layout(
    TableSource source,
    char separator,
    List<String> names,
    int width,
    int leastWidth,
    int firstLine,
    HashRows hashRows,
    Unit angles) {
  /** Far more than any preamble has, and quick to read. */
  private static final int SAMPLED_ROWS = 200;

  private static final int SAMPLED_CHARACTERS = 500_000;

  private static final Set<String> CHAIN_NAMES = Set.of("chain", ".chain", "chain__");
  private static final Set<String> COUNTERS = Set.of(".chain", ".iteration", ".draw");

  /** Reads the top of a file. The names that the job uses help to tell the header from titles. */
  static Layout detect(TableSource source, Wanted wanted) {
    if (source.format() instanceof NumericFormat format) {
      List<String> header = format.header();
      boolean isNamed = !header.stream().allMatch(String::isEmpty);
      return new Layout(
          source,
          ',',
          isNamed ? header : List.of(),
          header.size(),
          header.size(),
          isNamed ? 2 : 1,
          HashRows.NONE,
          wanted.angles());
    }
    char separator = Separators.detect(source);
    Cells lastComment = new Cells(separator, source.limits().columns());
    HashRows hashRows = HashRows.like(sample(source, separator, HashRows.NONE, lastComment));
    List<HeaderSearch.Row> rows = sample(source, separator, hashRows, lastComment);
    if (rows.isEmpty()) {
      throw source.mistake("has no rows; it is empty or all comments, so save it again");
    }
    return new HeaderSearch(source, separator, rows, wanted.names())
        .layout(lastComment.texts(), hashRows, wanted.angles());
  }

  Path file() {
    return source.path();
  }

  /** Returns the columns that the format takes for the variables, if it says. */
  List<Integer> variables() {
    return source.format().variables(names);
  }

  /** Returns the column with minus the score of each variable, if the format has them. */
  List<Integer> negatedScores() {
    return source.format().negatedScores(names);
  }

  private static List<HeaderSearch.Row> sample(
      TableSource source, char separator, HashRows hashRows, Cells lastComment) {
    List<HeaderSearch.Row> rows = new ArrayList<>();
    Consumer<String> comments =
        comment -> {
          if (rows.isEmpty()) {
            boolean own = source.format().isComment(comment);
            lastComment.split(own ? "" : CharMatcher.anyOf("#% ").trimLeadingFrom(comment));
          }
        };
    try (RowReader reader = new RowReader(source, separator, hashRows, comments)) {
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
    int[] exact = where(source.format().columnName(name)::equals);
    String loose = loosely(name);
    return exact.length > 0 ? exact : where(own -> loosely(own).equals(loose));
  }

  private int[] where(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).toArray();
  }

  /** Returns the columns that are meant where a job names none. */
  int[] ordinaryColumns() {
    return variables().isEmpty()
        ? IntStream.range(0, width).filter(i -> !isBookkeeping(i)).toArray()
        : Ints.toArray(variables());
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
    return Iterables.indexOf(names, name -> CHAIN_NAMES.contains(loosely(name)));
  }

  /** Returns the column that marks divergent transitions, or −1. */
  int divergenceColumn() {
    return Iterables.indexOf(
        names, name -> "divergent__".equals(name) || "diverging__".equals(name));
  }

  /** Returns whether no sampler is known to have named the columns. */
  boolean isPlain() {
    return source.isPlain()
        && IntStream.range(0, names.size())
            .noneMatch(i -> isBookkeeping(i) && !names.get(i).isEmpty() && i != chainColumn());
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
