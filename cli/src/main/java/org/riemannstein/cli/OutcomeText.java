package org.riemannstein.cli;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.output.TextTable;
import org.riemannstein.report.SummaryText;

/** Each kind of result as the text that people read. */
final class OutcomeText {
  private OutcomeText() {}

  static String of(Outcome outcome) {
    if (outcome instanceof Study study) {
      return study.curves().stream().map(OutcomeText::curve).collect(Collectors.joining("\n\n"));
    }
    StringBuilder text = new StringBuilder();
    if (outcome instanceof Result result) {
      text.append(TextTable.of(estimates(result))).append("\n\n");
    } else if (outcome instanceof Summary summary) {
      text.append(SummaryText.of(summary).stripTrailing()).append("\n\n");
    } else if (outcome instanceof GoodnessOfFit test) {
      text.append(String.format(Locale.ROOT, "p-value %.3f%n", test.pValue()));
    } else if (outcome instanceof Thinning thinned) {
      text.append("rows ").append(Joiner.on(' ').join(thinned.rows())).append('\n');
    }
    if (outcome instanceof Discrepancy measured) {
      text.append(String.format(Locale.ROOT, "kernel Stein discrepancy %.6g%n", measured.ksd()));
    }
    return text + points(outcome);
  }

  /** Returns one table, in which a group's labels stand before each of its rows. */
  static String of(Groups<? extends Outcome> groups) {
    List<List<String>> table = new ArrayList<>();
    for (Groups.Group<? extends Outcome> group : groups.groups()) {
      Outcome outcome = group.result().orElse(null);
      if (outcome == null) {
        table.add(joined(group.labels(), List.of("failed")));
        continue;
      }
      List<List<String>> rows =
          outcome instanceof Summary summary
              ? SummaryText.rows(summary)
              : estimates((Result) outcome);
      if (table.stream().allMatch(row -> row.size() == groups.columns().size() + 1)) {
        table.add(0, joined(groups.columns(), rows.get(0)));
      }
      rows.stream().skip(1).forEach(row -> table.add(joined(group.labels(), row)));
    }
    int width = table.get(0).size();
    table.replaceAll(row -> joined(row, Collections.nCopies(width - row.size(), "")));
    return TextTable.of(table);
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Returns what is said beside that table: failures, warnings and notes, each with its group. */
  static List<String> remarks(Groups<? extends Outcome> groups) {
    List<String> lines = new ArrayList<>();
    for (Groups.Group<? extends Outcome> group : groups.groups()) {
      group
          .error()
          .ifPresent(
              error -> lines.add("failed: " + group.name() + ": " + error.replace("\n", "; ")));
      for (Outcome outcome : group.result().stream().toList()) {
        outcome
            .warnings()
            .forEach(
                own ->
                    lines.add(
                        "warning [" + own.code() + "]: " + group.name() + ": " + own.message()));
        outcome.notes().forEach(note -> lines.add("note: " + group.name() + ": " + note));
      }
    }
    // A label must not drive the terminal.
    lines.replaceAll(line -> line.replaceAll("\\p{Cntrl}", " "));
    return lines;
  }

  /** Returns a model's parameters and what it observes, above the verdict. */
  static String of(CheckedJob job) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("name", "role", "count", "space", "dimension", "law"));
    for (CheckedJob.ModelVariable own : job.variables()) {
      rows.add(
          List.of(
              own.name(),
              own.isObserved() ? "observed" : "parameter",
              String.valueOf(own.count()),
              own.space(),
              String.valueOf(own.dimension()),
              own.law()));
    }
    return (job.variables().isEmpty() ? "" : TextTable.of(rows) + "\n\n") + "The job is valid.";
  }

  private static List<List<String>> estimates(Result result) {
    boolean averaged =
        result.estimates().values().stream().anyMatch(estimate -> estimate.average().isPresent());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("integrand", "mean", "95% margin", "method", averaged ? "plain average" : ""));
    for (String name : result.estimates().keySet()) {
      Estimate estimate = result.estimate(name);
      String mean = Digits.value(estimate.value(), estimate.margin());
      String margin = Digits.margin(estimate.margin());
      rows.add(List.of(name, mean, margin, estimate.method(), Digits.average(estimate)));
    }
    return rows;
  }

  private static String curve(Study.Curve curve) {
    List<String> header = Lists.newArrayList("count", "ksd", "standard error", "fill distance");
    curve.rows().get(0).errors().keySet().forEach(name -> header.add("error of " + name));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Study.Row row : curve.rows()) {
      List<String> cells = Lists.newArrayList(String.valueOf(row.count()), cell(row.ksd()));
      cells.add(cell(row.standardError().orElse(Double.NaN)));
      cells.add(cell(row.fillDistance().orElse(Double.NaN)));
      row.errors().values().forEach(error -> cells.add(cell(error)));
      rows.add(cells);
    }
    String theory =
        curve.theory().isPresent()
            ? String.format(Locale.ROOT, "%.2f", curve.theory().getAsDouble())
            : "faster than any power";
    return String.format(
            Locale.ROOT, "%s: slope %.2f, in theory %s%n", curve.kernel(), curve.slope(), theory)
        + TextTable.of(rows);
  }

  private static String cell(double figure) {
    return Double.isNaN(figure) ? "-" : String.format(Locale.ROOT, "%.2e", figure);
  }

  /** Says how many points there were, and what the sampler reported. */
  private static String points(Outcome outcome) {
    StringJoiner line = new StringJoiner(", ");
    line.add(outcome.points().count() + " points").add(outcome.distinctPoints() + " distinct");
    for (Map.Entry<String, Double> figure :
        Maps.filterKeys(outcome.points().statistics(), name -> !name.equals("modes")).entrySet()) {
      String words = figure.getKey().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
      BigDecimal rounded = BigDecimal.valueOf(figure.getValue()).round(new MathContext(2));
      line.add(words + " " + rounded.stripTrailingZeros().toPlainString());
    }
    long calls = outcome.densityEvaluations();
    return line + (calls == 0 ? "" : "; " + calls + " evaluations of the density");
  }
}
