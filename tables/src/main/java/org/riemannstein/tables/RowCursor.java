package org.riemannstein.tables;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Warning;

/** The data rows of one file, one at a time. */
abstract class RowCursor implements AutoCloseable {
  static RowCursor of(Layout layout) {
    return layout.source().format() instanceof NumericFormat format
        ? new Numbers(layout, format.rows())
        : new FileRows(layout);
  }

  abstract boolean next();

  abstract String text(int column);

  /** Returns a cell's finite number, or NaN if it is missing. */
  abstract double number(int column);

  abstract int line();

  abstract InvalidInputException mistake(String text);

  @Override
  public abstract void close();

  /** Returns whether a cell holds a finite number. */
  abstract boolean isFinite(int column);

  void checkNotSummary() {}

  Optional<Warning> doubts() {
    return Optional.empty();
  }

  /** Does some work on the current row, and places its mistake at that row. */
  final <T> T atRow(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }

  private static final class Numbers extends RowCursor {
    private final Layout layout;
    private final Stream<double[]> stream;
    private final Iterator<double[]> rows;
    private double[] row = {};
    private int count;

    Numbers(Layout layout, Stream<double[]> stream) {
      this.layout = layout;
      this.stream = stream;
      rows = stream.iterator();
    }

    @Override
    boolean next() {
      RunInterruptedException.throwIfInterrupted();
      if (!rows.hasNext()) {
        return false;
      }
      row = rows.next();
      count++;
      return true;
    }

    @Override
    String text(int column) {
      return String.valueOf(row[column]);
    }

    @Override
    double number(int column) {
      if (Double.isInfinite(row[column])) {
        throw mistake(
            CellText.quote(text(column))
                + " in column "
                + layout.label(column)
                + " "
                + CellText.diagnose(text(column)));
      }
      return row[column];
    }

    @Override
    boolean isFinite(int column) {
      return Double.isFinite(row[column]);
    }

    @Override
    int line() {
      return layout.firstLine() + count - 1;
    }

    @Override
    InvalidInputException mistake(String text) {
      return layout.source().mistake(line(), text);
    }

    @Override
    public void close() {
      stream.close();
    }
  }
}
