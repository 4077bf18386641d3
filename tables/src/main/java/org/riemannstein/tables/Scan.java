package org.riemannstein.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Unit;

/** One pass over the rows of a table's files, which accounts for the rows that are not kept. */
final class Scan implements AutoCloseable {
  /** Fewer angles could all be small by chance. */
  private static final int ENOUGH_ANGLES = 10;

  private static final Pattern TRUE = Pattern.compile("(?i)true|1([.,]0*)?");

  private final Table table;
  private final int[] columns;
  private final int[] filterColumns;
  private final List<Condition> conditions;
  private final Map<String, Integer> chains = new HashMap<>();
  private List<Column> meanings = List.of();
  private final Set<Warning> doubts = new LinkedHashSet<>();
  private int chainPlace;
  private int logarithm = -1;
  private RowCursor rows;
  private int divergencePlace;
  private int[] places;
  private int[] filterPlaces;
  private int file;
  private int count;
  private int kept;
  private int skipped;
  private long angles;
  private double largestAngle;
  private String firstSkipped = "";

  Scan(Table table, int[] columns, List<Condition> filter) {
    this.table = table;
    this.columns = columns;
    filterColumns = filter.stream().mapToInt(Condition::place).toArray();
    conditions = filter.stream().map(Condition::fresh).toList();
    places = columns;
    chainPlace = table.first().chainColumn();
    filterPlaces = filterColumns;
    divergencePlace = table.first().divergenceColumn();
    rows = RowCursor.of(table.first());
  }

  /** Moves to the next data row, and returns whether there is one. */
  boolean next() {
    while (!rows.next()) {
      rows.doubts().ifPresent(doubts::add);
      if (file + 1 == table.layouts().size()) {
        return false;
      }
      rows.close();
      Layout layout = table.layouts().get(++file);
      places = table.placesIn(layout, columns);
      chainPlace = layout.chainColumn();
      filterPlaces = table.placesIn(layout, filterColumns);
      divergencePlace = layout.divergenceColumn();
      rows = RowCursor.of(layout);
    }
    if (++count > table.limits().lines()) {
      throw mistake(
          "the files have more than the limit of " + table.limits().lines() + " rows; thin them");
    }
    return true;
  }

  /**
   * Parses the row, and that of any scan beside it. Returns whether it passes {@code where} and
   * misses no value.
   */
  boolean accepts(double[] values, @Nullable Scan beside, double[] besideValues) {
    if (!matches()) {
      return false;
    }
    Scan incomplete =
        !read(values) ? this : beside == null || beside.read(besideValues) ? null : beside;
    if (incomplete != null) {
      firstSkipped = skipped++ == 0 ? incomplete.place() : firstSkipped;
      return false;
    }
    noteAngles(values);
    return true;
  }

  /** Parses the row, and returns whether it misses no value. */
  boolean isComplete(double[] values) {
    boolean complete = read(values);
    if (complete) {
      noteAngles(values);
    }
    return complete;
  }

  private void noteAngles(double[] values) {
    for (int i = 0; i < meanings.size(); i++) {
      if (meanings.get(i).unit() == Unit.DEGREES) {
        angles++;
        largestAngle = Math.max(largestAngle, Math.abs(values[i]));
      }
    }
  }

  /** Returns whether the row passes {@code where}. */
  boolean matches() {
    if (conditions.isEmpty()) {
      rows.checkNotSummary();
    }
    boolean all = true;
    for (int i = 0; i < filterPlaces.length; i++) {
      all &= conditions.get(i).accepts(rows.text(filterPlaces[i]));
    }
    return all;
  }

  /** Parses the columns into an array. Returns false if a value is missing. */
  private boolean read(double[] values) {
    boolean complete = true;
    for (int i = 0; i < places.length; i++) {
      values[i] = number(i);
      complete &= !Double.isNaN(values[i]);
    }
    return complete;
  }

  /** Says what the first columns hold, so that their angles may be sexagesimal. */
  void readAs(List<Column> leading) {
    meanings = leading;
  }

  /** Says which of the columns holds a logarithm, and so may be −∞. */
  void readAsLogarithm(int index) {
    logarithm = index;
  }

  /** Returns the text of one of the columns. */
  String text(int i) {
    return rows.text(places[i]);
  }

  int line() {
    return rows.line();
  }

  /** Returns the number in one of the columns, or NaN if it is missing. */
  double number(int i) {
    if (i == logarithm && CellText.isMinusInfinity(rows.text(places[i]))) {
      return Double.NEGATIVE_INFINITY;
    }
    Unit unit = i < meanings.size() ? meanings.get(i).unit() : Unit.NUMBER;
    double angle =
        unit == Unit.DEGREES || unit == Unit.HOURS
            ? atRow(() -> Sexagesimal.parse(rows.text(places[i]), meanings.get(i)))
            : Double.NaN;
    return Double.isNaN(angle) ? rows.number(places[i]) : angle;
  }

  /** Counts the row as kept, at the cost of so many numbers in memory. */
  void keep(int numbers) {
    if (++kept * (long) numbers > table.limits().numbers()) {
      throw mistake(
          "the table has more than the "
              + table.limits().numbers()
              + " numbers that fit in memory; use fewer rows or columns, or give Java more with"
              + " -Xmx");
    }
  }

  /** Returns the number of data rows so far. */
  int count() {
    return count;
  }

  /**
   * Returns the number of the row's chain: each file, and each value in a column of chains, has its
   * own.
   */
  int chain() {
    return chainPlace < 0
        ? file
        : chains.computeIfAbsent(
            file + ":" + rows.text(chainPlace), key -> table.layouts().size() + chains.size());
  }

  /** Returns whether the sampler marked the row's transition as divergent. */
  boolean hasDiverged() {
    return divergencePlace >= 0 && TRUE.matcher(rows.text(divergencePlace)).matches();
  }

  /** Returns whether one of the columns holds a finite number. */
  boolean isFinite(int i) {
    return rows.isFinite(places[i]);
  }

  int fileIndex() {
    return file;
  }

  /** Refuses a table that is left with no rows, and otherwise warns of those skipped. */
  List<Warning> finish() {
    if (kept == 0 && skipped > 0) {
      throw new InvalidInputException(
          firstSkipped
              + ": no rows are left, since all "
              + skipped
              + " have a missing value in a used column; check 'columns'");
    }
    if (kept == 0) {
      throw new InvalidInputException(
          table.first().file()
              + ": 'where' leaves no rows: "
              + conditions.stream()
                  .flatMap(condition -> condition.failure().stream())
                  .findFirst()
                  .orElse("no row meets all its entries at once; remove one"));
    }
    List<Warning> warnings = new ArrayList<>(doubts);
    if (skipped > 0) {
      String share = "skipped " + skipped + " of " + (kept + skipped) + " rows";
      warnings.add(
          WarningCode.SKIPPED_ROWS.warning(
              share + " for a missing value in a used column; the first is " + firstSkipped));
    }
    // No single row can show that radians were given as degrees.
    if (angles >= ENOUGH_ANGLES && largestAngle <= 2 * Math.PI) {
      warnings.add(
          WarningCode.SMALL_ANGLES.warning(
              table.first().file()
                  + " is read as degrees, but no angle is past 2 pi; check that they are not"
                  + " radians"));
    }
    return warnings;
  }

  /** Does some work on the current row, and places its mistake at that row. */
  <T> T atRow(Supplier<T> work) {
    return rows.atRow(work);
  }

  InvalidInputException mistake(String text) {
    return rows.mistake(text);
  }

  @Override
  public void close() {
    rows.close();
  }

  /** Returns the file and line of the row. */
  String place() {
    return table.layouts().get(file).file() + ":" + rows.line();
  }
}
