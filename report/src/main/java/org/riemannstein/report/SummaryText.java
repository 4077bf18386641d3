package org.riemannstein.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.api.result.Summary;
import org.riemannstein.output.TextTable;
import org.riemannstein.report.internal.SummaryTables;

/** A summary as the plain text that {@code rstein summary} prints. */
public final class SummaryText {

  private SummaryText() {}

  /**
   * Returns the curved factors, quantities, modes, evidence and further figures, without the
   * warnings and notes. Each line ends with a line feed.
   */
  public static String of(Summary summary) {
    SummaryTables parts = new SummaryTables(summary);
    return Stream.concat(
            parts.sentences().stream().map(clauses -> String.join(";\n   ", clauses) + "\n"),
            parts.tables().stream().map(table -> TextTable.of(table.rows()) + "\n"))
        .collect(Collectors.joining("\n"));
  }

  /** Returns a header and one row for each curved factor, each quantity's mean and the evidence. */
  public static List<List<String>> rows(Summary summary) {
    return new SummaryTables(summary).lines();
  }
}
