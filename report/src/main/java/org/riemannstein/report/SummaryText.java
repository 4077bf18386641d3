package org.riemannstein.report;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.api.result.Summary;
import org.riemannstein.report.internal.SummaryTables;

/** A summary as the plain text that {@code rstein summary} prints. */
public final class SummaryText {
  private static final int GAP = 3;

  private SummaryText() {}

  /**
   * Returns the curved factors, quantities, modes and evidence, without the warnings. Each line
   * ends with a line feed.
   */
  public static String of(Summary summary) {
    SummaryTables parts = new SummaryTables(summary);
    return Stream.concat(
            parts.sentences().stream().map(clauses -> String.join(";\n   ", clauses) + "\n"),
            parts.tables().stream().map(table -> aligned(table.rows())))
        .collect(Collectors.joining("\n"));
  }

  private static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths,
        column -> GAP + rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(Strings.padEnd(row.get(column), widths[column], ' '));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
