package org.riemannstein.tables;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.table.Unit;

/**
 * Tells titles, the header and units from data in a file's first rows. A doubtful row counts as
 * data, because it is then refused aloud and not dropped in silence.
 */
final class HeaderSearch {
  /** A row, and its number of cells without the empty ones at the end. */
  record Row(int line, List<String> cells, int filled) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|°.?|%|deg|degrees?|rad|radians?|[kcm]?m|m?s|kg|units?|\\w+/\\w+");
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+−(<>~]?\\.?\\d(?!/[a-zA-Z])");
  private static final int MOST_UNIT_ROWS = 2;

  private final TableSource source;
  private final char separator;
  private final List<Row> rows;
  private final Set<String> expected;
  private final List<Row> body;
  private final Predicate<String> isValue;
  private final int bodyWidth;
  private final BitSet numeric = new BitSet();

  HeaderSearch(
      TableSource source, char separator, List<Row> rows, Collection<String> expectedNames) {
    this.source = source;
    this.separator = separator;
    this.rows = rows;
    expected = expectedNames.stream().map(Layout::loosely).collect(Collectors.toSet());
    isValue = Sexagesimal.valuesIn(rows.stream().map(Row::cells).toList());
    List<Row> numbered = rows.stream().filter(row -> row.cells.stream().anyMatch(isValue)).toList();
    List<Row> likely = numbered.isEmpty() ? rows : numbered;
    List<Row> later = likely.subList(likely.size() < 4 ? 0 : likely.size() / 2, likely.size());
    Multiset<Integer> sizes = HashMultiset.create();
    later.forEach(row -> sizes.add(row.cells.size()));
    Row typical =
        Collections.max(later, Comparator.comparingInt(row -> sizes.count(row.cells.size())));
    int usual = typical.cells.size();
    body = later.stream().filter(row -> row.cells.size() == usual).toList();
    bodyWidth =
        likely.stream()
            .filter(row -> row.cells.size() == usual)
            .mapToInt(Row::filled)
            .max()
            .orElseThrow();
    for (int column = 0; column < bodyWidth; column++) {
      numeric.set(column, numbered.isEmpty() || holdsNumbers(column));
    }
  }

  /** Returns the layout. The comment above the table names the columns if no row does. */
  Layout layout(List<String> comment, HashRows hashRows, Unit angles) {
    int top = 0;
    while (top < rows.size() && !isClean(rows.get(top))) {
      top++;
    }
    int header = findHeader(top);
    int first = header + 1;
    int mostSkipped = header < 0 ? top : Math.min(rows.size(), first + MOST_UNIT_ROWS);
    while (first < mostSkipped
        && (header < 0 ? isTitle(rows.get(first)) : isUnits(rows.get(first)))) {
      first++;
    }
    if (first == rows.size()) {
      Row last = rows.get(first - 1);
      throw source.mistake(
          last.line,
          "no rows of numbers follow "
              + CellText.quote(String.join(" ", last.cells))
              + "; check that the table was saved whole, with plain numbers");
    }
    List<String> names =
        header < 0 ? namesWithoutHeader(comment, rows.get(first)) : namesIn(rows.get(header));
    int width = names.isEmpty() ? bodyWidth : names.size();
    int leastWidth = separator == Cells.SPACES ? width : Math.min(width, numeric.length());
    return new Layout(
        source, separator, names, width, leastWidth, rows.get(first).line, hashRows, angles);
  }

  private int findHeader(int top) {
    int best = -1;
    long bestMerit = 0;
    for (int i = 0; i < Math.min(rows.size(), top + 1); i++) {
      Row row = rows.get(i);
      if (i == top && expectedIn(row) == 0 && !isPandasHeader(row)) {
        break;
      }
      long merit = merit(row);
      // Of equals, the lower is the header and the upper a title; but without numbers, all tie.
      if (merit > bestMerit || (merit > 0 && merit == bestMerit && top < rows.size())) {
        best = i;
        bestMerit = merit;
      }
    }
    return best;
  }

  /** Ranks by names that the job uses, then by fitting the data, then by distinct names. */
  private long merit(Row row) {
    long known = expectedIn(row);
    boolean fits = row.filled == bodyWidth || isAboveRowNames(row);
    boolean couldBe = fits || (separator != Cells.SPACES && row.filled > 1);
    if (known == 0 && !isPandasHeader(row) && !(couldBe && isTitle(row))) {
      return 0;
    }
    Stream<String> words = row.cells.stream().distinct().filter(CellText::isWord);
    long names = words.filter(cell -> !UNIT.matcher(cell).matches() && !holdsNumber(cell)).count();
    boolean covers =
        fits
            || (separator != Cells.SPACES
                && row.filled > bodyWidth
                && row.cells.size() == body.get(0).cells.size());
    return (known << 40) + (covers && names > 0 ? 1L << 20 : 0) + names + 1;
  }

  private List<String> namesIn(Row header) {
    List<String> names = new ArrayList<>(header.cells.subList(0, header.filled));
    if (isAboveRowNames(header)) {
      names.add(0, "");
    }
    while (names.size() < Math.min(bodyWidth, header.cells.size())) {
      names.add("");
    }
    return names.stream().map(source.format()::columnName).toList();
  }

  private List<String> namesWithoutHeader(List<String> comment, Row first) {
    List<String> given = source.format().names(bodyWidth);
    if (!given.isEmpty()) {
      return given;
    }
    if (separator == ',' && first.filled > 2 && countsFromZero(first, 0)) {
      throw source.mistake(
          first.line,
          "'0,1,2' may be data or the column numbers that pandas writes; give the columns"
              + " names in a header");
    }
    boolean names =
        comment.size() == bodyWidth
            && comment.stream().noneMatch(CellText::isNumber)
            && comment.stream().anyMatch(CellText::isWord);
    return names ? comment : List.of();
  }

  private long expectedIn(Row row) {
    Stream<String> names = row.cells.stream().filter(cell -> !CellText.isNumber(cell));
    return expected.isEmpty()
        ? 0
        : names.map(Layout::loosely).filter(expected::contains).distinct().count();
  }

  /** R's write.table gives its row names no heading, so the header is one cell short. */
  private boolean isAboveRowNames(Row header) {
    if (header.filled != bodyWidth - 1 || header.cells.size() != body.get(0).cells.size() - 1) {
      return false;
    }
    List<String> labels = body.stream().map(row -> row.cell(0)).toList();
    return Set.copyOf(labels).size() == labels.size()
        && (!numeric.get(0)
            || labels.stream().allMatch(label -> label.matches("[1-9]\\d*"))
                && isAscending(labels));
  }

  private static boolean isAscending(List<String> numbers) {
    return IntStream.range(1, numbers.size())
        .allMatch(i -> CellText.parse(numbers.get(i - 1)) < CellText.parse(numbers.get(i)));
  }

  private static boolean isPandasHeader(Row row) {
    return row.filled > 1 && row.cell(0).isEmpty() && countsFromZero(row, 1);
  }

  private static boolean countsFromZero(Row row, int from) {
    return IntStream.range(from, row.filled)
        .allMatch(i -> row.cell(i).equals(String.valueOf(i - from)));
  }

  private boolean holdsNumbers(int column) {
    long numbers = body.stream().filter(row -> isValue.test(row.cell(column))).count();
    return numbers > 0
        && numbers >= body.stream().filter(row -> CellText.isWord(row.cell(column))).count();
  }

  private Stream<String> whereNumbersGo(Row row) {
    return numeric.stream().mapToObj(row::cell);
  }

  private boolean isClean(Row row) {
    return row.cells.size() >= numeric.length()
        && whereNumbersGo(row).noneMatch(CellText::isWord)
        && whereNumbersGo(row).anyMatch(isValue);
  }

  private boolean isTitle(Row row) {
    if (separator == Cells.SPACES
        && row.filled > bodyWidth
        && CellText.isWord(row.cell(0))
        && numeric.get(0)) {
      // Split at spaces, a title such as "Run 7 of 2020" has numbers, but no fewer words.
      return 2 * row.cells.stream().filter(CellText::isWord).count() >= row.filled;
    }
    boolean loneCell = row.filled == 1 && row.cells.size() < numeric.length();
    Predicate<String> isText =
        cell -> CellText.isWord(cell) && !STARTS_AS_NUMBER.matcher(cell).lookingAt();
    return loneCell
        ? CellText.isWord(row.cell(0))
        : whereNumbersGo(row).noneMatch(isValue) && whereNumbersGo(row).anyMatch(isText);
  }

  private boolean isUnits(Row row) {
    boolean rule = row.cells.stream().allMatch(cell -> cell.matches("[-=_]*"));
    return rule
        || (whereNumbersGo(row).noneMatch(HeaderSearch::holdsNumber)
            && whereNumbersGo(row).anyMatch(CellText::isWord));
  }

  private static boolean holdsNumber(String cell) {
    return STARTS_AS_NUMBER.matcher(cell).lookingAt()
        || Splitter.on(' ').splitToStream(cell).anyMatch(CellText::isNumber);
  }
}
