package org.riemannstein.tables;

import java.nio.file.Path;
import org.riemannstein.api.InvalidInputException;

/** Reads a small text file, such as a job, in any of the encodings that tables may have. */
public final class TextFile {
  private TextFile() {}

  /**
   * Returns the text without its byte-order mark, and with every line end as {@code \n}.
   *
   * @throws InvalidInputException if the file is unreadable, not text, or over {@code maxBytes}
   */
  public static String read(Path file, long maxBytes) {
    StringBuilder text = new StringBuilder();
    Limits limits = new Limits(maxBytes, Integer.MAX_VALUE, 0, Integer.MAX_VALUE, 0);
    try (LineReader lines = new LineReader(TableSource.plain(file, limits))) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append(line).append(lines.wasTerminated() ? "\n" : "");
      }
    }
    return text.toString();
  }
}
