package org.riemannstein.cli;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.result.Outcome;

/** Columns of text, aligned for a terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... header) {
    add(header);
  }

  void add(String... cells) {
    rows.add(Arrays.stream(cells).map(cell -> cell.replaceAll("\\p{Cntrl}", " ")).toList());
  }

  /** Says how many points there were, and what the sampler reported. */
  static String pointsLine(Outcome outcome) {
    StringBuilder line =
        new StringBuilder()
            .append(outcome.points().count())
            .append(" points, ")
            .append(outcome.distinctPoints())
            .append(" distinct");
    outcome
        .points()
        .statistics()
        .forEach(
            (name, figure) ->
                line.append(", ")
                    .append(name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT))
                    .append(' ')
                    .append(
                        BigDecimal.valueOf(figure)
                            .round(new MathContext(2))
                            .stripTrailingZeros()
                            .toPlainString()));
    return outcome.densityEvaluations() == 0
        ? line.toString()
        : line + "; " + outcome.densityEvaluations() + " evaluations of the density";
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(k -> Strings.padEnd(row.get(k), widths[k], ' '))
                    .collect(Collectors.joining("   "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
