package org.riemannstein.tables;

import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.table.TableFormat;

/** A format whose rows are made as numbers, so that no text need be written and parsed. */
interface NumericFormat extends TableFormat {
  /** Returns a name for each column, or blanks if they have none. */
  List<String> header();

  /** Streams the rows. The caller closes the stream. */
  Stream<double[]> rows();

  /**
   * Returns whether its columns are a user's own, and so may be anything that a plain table's are.
   */
  default boolean isPlain() {
    return false;
  }
}
