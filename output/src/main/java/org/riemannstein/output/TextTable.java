package org.riemannstein.output;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Aligns columns of text for a terminal. */
public final class TextTable {
  private static final int GAP = 3;

  private TextTable() {}

  /**
   * Returns a line for each row. Control characters, which could drive a terminal, become spaces.
   */
  public static String of(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
    StringJoiner lines = new StringJoiner("\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        line.append(Strings.padEnd(row.get(k), widths[k] + GAP, ' '));
      }
      lines.add(line.toString().replaceAll("\\p{Cntrl}", " ").stripTrailing());
    }
    return lines.toString();
  }
}
