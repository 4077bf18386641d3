package org.riemannstein.tables;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.table.TableFormat;
import org.riemannstein.api.table.Unit;

/** The data rows of one file, each checked for its shape, with numbers parsed on demand. */
final class FileRows extends RowCursor {
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");
  private static final Set<String> SUMMARIES = Set.of("total", "sum", "mean", "average");
  private static final int ROWS_TO_JUDGE_DIGITS = 10;
  private static final int ROWS_TO_TRUST_FIXED_DIGITS = 100;

  private final Layout layout;
  private final TableFormat.RowFilter filter;
  private final IntToDoubleFunction row;
  private final RowReader reader;
  private final Cells cells;
  private final List<Integer> angleColumns;
  private char decimalMark;
  private boolean commaIsDecimal;
  private @Nullable InvalidInputException doubtfulComma;
  private int lastCellsSeen;
  private int fewestDecimals = Integer.MAX_VALUE;
  private int mostDecimals;
  private int count;

  FileRows(Layout layout) {
    this.layout = layout;
    TableFormat format = layout.source().format();
    filter = format.filter(layout.names());
    reader = new RowReader(layout.source(), layout.separator(), layout.hashRows(), this::comment);
    boolean converts = format.unit() != Unit.NUMBER && format.unit() != layout.angles();
    angleColumns = converts && layout.angles() != Unit.NUMBER ? layout.variables() : List.of();
    cells = reader.cells();
    row = column -> CellText.parse(text(column));
    commaIsDecimal = layout.separator() == ';';
  }

  @Override
  boolean next() {
    while (reader.next()) {
      if (reader.line() >= layout.firstLine() && atRow(() -> filter.keeps(row))) {
        checkShape();
        count++;
        return true;
      }
    }
    if (doubtfulComma != null && !commaIsDecimal) {
      throw doubtfulComma;
    }
    if (count == 0) {
      throw mistake(filter.whyEmpty());
    }
    return false;
  }

  private void comment(String line) {
    try {
      filter.comment(line);
    } catch (InvalidInputException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }

  @Override
  boolean isFinite(int column) {
    return column < cells.count() && Double.isFinite(cells.number(column));
  }

  @Override
  String text(int column) {
    return cells.text(column);
  }

  @Override
  double number(int column) {
    if (column >= cells.count()) {
      throw wrongWidth(cells.count());
    }
    double value = cells.number(column);
    if (Double.isFinite(value)) {
      checkDecimalMark(column);
      if (column == layout.width() - 1) {
        checkNotCutShort(column);
      }
      if (filter.isMissing(row, column)) {
        return Double.NaN;
      }
      if (angleColumns.contains(column)) {
        return layout.angles() == Unit.DEGREES ? Math.toDegrees(value) : Math.toRadians(value);
      }
      return value;
    }
    String text = cells.text(column);
    if (CellText.isMissing(text)) {
      return Double.NaN;
    }
    throw mistake(
        column,
        text.equals(layout.label(column))
            ? "repeats the header, as in files joined end to end; list the files under 'file'"
                + " instead"
            : CellText.diagnose(text));
  }

  /** Refuses the line of totals or means that a spreadsheet may have below its data. */
  @Override
  void checkNotSummary() {
    if (count > 1 && SUMMARIES.contains(Ascii.toLowerCase(cells.text(0)))) {
      throw mistake(
          0,
          "seems to mark a summary of the other rows; start the line with #, or choose rows with"
              + " 'where'");
    }
  }

  @Override
  Optional<Warning> doubts() {
    return reader.doubts();
  }

  @Override
  int line() {
    return reader.line();
  }

  @Override
  InvalidInputException mistake(String text) {
    return reader.mistake(text);
  }

  @Override
  public void close() {
    reader.close();
  }

  private InvalidInputException mistake(int column, String text) {
    return mistake(
        CellText.quote(cells.text(column)) + " in column " + layout.label(column) + " " + text);
  }

  private void checkShape() {

    if (cells.count() < layout.leastWidth()) {
      throw wrongWidth(cells.count());
    }
    if (cells.filledCount() > layout.width()) {
      throw wrongWidth(cells.filledCount());
    }
  }

  private InvalidInputException wrongWidth(int found) {
    String cause;
    if (found > layout.width()) {
      cause =
          "a decimal comma or a label may have been split, or a title taken for the header; quote"
              + " such cells, and start notes with #";
    } else if (reader.wasTerminated()) {
      cause = "write NA for a missing value, and start notes with #";
    } else {
      cause = "this last line seems truncated, so remove it or copy the file again";
    }
    return mistake(
        String.format(
            "the row %s has %s cells, but the table has %s columns; %s",
            CellText.quote(String.join(" ", cells.texts())), found, layout.width(), cause));
  }

  private void checkDecimalMark(int column) {
    char mark = cells.decimalMark(column);
    if (mark == 0) {
      return;
    }
    if (decimalMark != 0 && mark != decimalMark) {
      throw mistake(
          column,
          String.format(
              "has '%s' where earlier numbers have '%s', so one may mark thousands; use one decimal"
                  + " mark and no thousands separators",
              mark, decimalMark));
    }
    decimalMark = mark;
    if (mark == ',' && !commaIsDecimal) {
      commaIsDecimal = !MAYBE_THOUSANDS.matcher(cells.text(column)).matches();
      if (doubtfulComma == null) {
        doubtfulComma =
            mistake(
                column,
                "may have a decimal comma or a thousands separator; save the numbers with decimal"
                    + " points and no separators");
      }
    }
  }

  /** A file cut inside its last number has every cell, but no line end and too few digits. */
  private void checkNotCutShort(int column) {
    int decimals = cells.decimals(column);
    if (!reader.wasTerminated() && column == cells.count() - 1) {
      boolean fixed = fewestDecimals == mostDecimals && lastCellsSeen >= ROWS_TO_TRUST_FIXED_DIGITS;
      if (layout.source().format().endsEveryLine(layout.names())
          || (lastCellsSeen >= ROWS_TO_JUDGE_DIGITS
              && decimals + (fixed ? 0 : 2) < fewestDecimals)) {
        throw mistake(
            column,
            "ends the file abruptly, so this last line seems truncated; remove it, or end it with a"
                + " line break if it is whole");
      }
    }
    lastCellsSeen++;
    fewestDecimals = Math.min(fewestDecimals, decimals);
    mostDecimals = Math.max(mostDecimals, decimals);
  }
}
