package org.riemannstein.api.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A file whose format is to be recognised. The framework implements this. */
public interface TableFile {
  /** Returns the file, beside which any companion files lie. */
  Path path();

  /**
   * Returns the first lines: the opening comments and about 200 more. There are none if it is no
   * text.
   */
  List<String> head();

  /** Streams every line. The caller closes the stream. */
  Stream<String> lines();

  /**
   * Returns whether a line is blank, or is a comment in any table, as one that starts with # is.
   */
  boolean isComment(String line);

  /** Returns the first line that is no comment, or an empty text. */
  default String firstRow() {
    return head().stream().filter(line -> !isComment(line)).findFirst().orElse("");
  }

  /**
   * Returns whether the name ends with an extension such as {@code .ang}, in any case and before
   * any {@code .gz}.
   */
  default boolean hasExtension(String extension) {
    String name = path().toString().toLowerCase(Locale.ROOT);
    return name.endsWith(extension) || name.endsWith(extension + ".gz");
  }
}
