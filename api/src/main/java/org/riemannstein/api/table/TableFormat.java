package org.riemannstein.api.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;

/**
 * How one table differs from a plain one. The framework still finds the separator and the header,
 * parses the numbers and reports bad cells. Columns count from 0, and {@code names} is the header,
 * or empty if there is none. Implementations are immutable.
 */
public interface TableFormat {
  /** Opens the file as text, which may be gzipped. A binary format converts its rows here. */
  default InputStream open(Path file) throws IOException {
    return Files.newInputStream(file);
  }

  /** Returns where the table is; by default it fills the file. */
  default Section section() {
    return new Section("", List.of(), 1, Integer.MAX_VALUE);
  }

  /** Returns whether a line is a comment in this format, beside those of any table. */
  default boolean isComment(String line) {
    return false;
  }

  /** Returns whether a line ends the table, so that a row after it is refused. */
  default boolean endsTable(String line) {
    return false;
  }

  /** Returns the names for a table of this width that has no header, if the format gives any. */
  default List<String> names(int width) {
    return List.of();
  }

  /**
   * Returns the name by which jobs and results know a column of the header. One that ends in __ is
   * no variable.
   */
  default String columnName(String written) {
    return written;
  }

  /** Returns a reason to doubt the rows as {@code points}, unless a job drops their start. */
  default Optional<Warning> doubtOfStart() {
    return Optional.empty();
  }

  /** Returns a reason to doubt that the rows belong together, unless a job chooses among them. */
  default Optional<Warning> doubtOfPooling() {
    return Optional.empty();
  }

  /**
   * Returns the columns that are meant where a job names none; by default all but row names and
   * counters.
   */
  default List<Integer> variables(List<String> names) {
    return List.of();
  }

  /**
   * Returns, for each of the {@link #variables}, the column with minus its score, if there is one.
   */
  default List<Integer> negatedScores(List<String> names) {
    return List.of();
  }

  /**
   * Returns degrees or radians if the {@link #variables} are angles whose unit the format fixes.
   * They are converted to the unit of the job's {@code as}.
   */
  default Unit unit() {
    return Unit.NUMBER;
  }

  /** Returns why the rows cannot serve as {@code points}, and the cure, if they cannot. */
  default Optional<String> whyNotPoints() {
    return Optional.empty();
  }

  /**
   * Returns whether its writer ends every line, so that a file without a last line end is cut
   * short.
   */
  default boolean endsEveryLine(List<String> names) {
    return false;
  }

  /** Returns a new filter for one pass over the rows. */
  default RowFilter filter(List<String> names) {
    return new RowFilter() {};
  }

  /**
   * The lines that hold a table.
   *
   * @param name what a job's {@code table} calls it; empty if the file has no named tables
   * @param columns its columns, by which one of several tables is chosen
   * @param firstLine its first line, counted from 1
   * @param lastLine its last line
   */
  record Section(String name, List<String> columns, int firstLine, int lastLine) {}

  /**
   * Sees the comments and rows in order. A row maps a column to its number, or NaN. To refuse the
   * file, throw {@link InvalidInputException}, to which the file and line are added.
   */
  interface RowFilter {
    /** Sees a comment. */
    default void comment(String line) {}

    /** Returns whether a row is data, as a sampler's warm-up is not. */
    default boolean keeps(IntToDoubleFunction row) {
      return true;
    }

    /** Returns whether a number in a kept row is the format's code for a missing value. */
    default boolean isMissing(IntToDoubleFunction row, int column) {
      return false;
    }

    /** Returns the cause and the cure where no row was kept. */
    default String whyEmpty() {
      return "has no rows of data; check that it was saved whole";
    }
  }
}
