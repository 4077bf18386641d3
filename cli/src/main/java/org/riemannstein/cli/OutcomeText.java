package org.riemannstein.cli;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.GoodnessOfFit;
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
      text.append(estimates(result)).append("\n\n");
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

  private static String estimates(Result result) {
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
    return TextTable.of(rows);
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
    for (Map.Entry<String, Double> figure : outcome.points().statistics().entrySet()) {
      String words = figure.getKey().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
      BigDecimal rounded = BigDecimal.valueOf(figure.getValue()).round(new MathContext(2));
      line.add(words + " " + rounded.stripTrailingZeros().toPlainString());
    }
    long calls = outcome.densityEvaluations();
    return line + (calls == 0 ? "" : "; " + calls + " evaluations of the density");
  }
}
