package org.riemannstein.report.internal;

import static org.riemannstein.report.internal.Notation.label;
import static org.riemannstein.report.internal.Notation.number;

import com.google.auto.service.AutoService;
import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.result.Thinning;

/** Each command's own results, as tables. */
@AutoService(PanelPlugin.class)
public final class ResultTables extends PanelPlugin {
  private static final int MOST_ROWS = 1000;

  /** Declares the plugin. */
  public ResultTables() {
    super("answer", "The estimates, the summary or the discrepancy, in words and tables.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    List<Panel> panels = new ArrayList<>();
    if (outcome instanceof Summary summary) {
      SummaryTables parts = new SummaryTables(summary);
      for (List<String> clauses : parts.sentences()) {
        panels.add(new Panel.Paragraph("", String.join("; ", clauses) + "."));
      }
      panels.addAll(parts.tables());
      TableBuilder pairs = new TableBuilder("quantity", "with", "correlation");
      summary
          .correlations()
          .forEach(
              (first, row) ->
                  row.forEach(
                      (second, figure) ->
                          pairs.add(
                              first,
                              second,
                              Digits.value(figure.value(), Math.max(1e-3, figure.margin())))));
      if (!summary.correlations().isEmpty()) {
        panels.add(pairs.titled("Correlations"));
      }
    } else if (outcome instanceof Result result) {
      panels.add(estimates(result));
    } else if (outcome instanceof Discrepancy measured) {
      panels.add(discrepancy(measured));
    } else if (outcome instanceof Study study) {
      TableBuilder slopes = new TableBuilder("Kernel", "Measured", "Theory");
      for (Study.Curve curve : study.curves()) {
        slopes.add(
            label(curve.kernel()),
            number(curve.slope()),
            number(curve.theory().orElse(Double.NaN)));
      }
      TableBuilder fill = new TableBuilder("Points", "Distance");
      for (Study.Row row : study.curves().get(0).rows()) {
        fill.add(row.count(), number(row.fillDistance().orElse(Double.NaN)));
      }
      panels.add(slopes.titled("Slopes of log discrepancy on log count"));
      panels.add(fill.titled("Fill distance"));
    }
    return panels;
  }

  private static Panel estimates(Result result) {
    TableBuilder table =
        new TableBuilder("Integrand", "Mean", "95% margin", "Plain average", "Kernel");
    for (String name : result.estimates().keySet()) {
      Estimate estimate = result.estimate(name);
      String average =
          estimate.average().isPresent()
              ? Digits.average(estimate)
              : "none: the points are not draws";
      String kernel = estimate.kernel().map(Notation::label).orElse("none");
      String value = Digits.value(estimate.value(), estimate.margin());
      table.add(name, value, Digits.margin(estimate.margin()), average, kernel);
    }
    return table.titled("Estimates");
  }

  private static Panel discrepancy(Discrepancy measured) {
    TableBuilder table = new TableBuilder("Figure", "Value");
    table.add("Kernel Stein discrepancy", number(measured.ksd()));
    if (measured instanceof GoodnessOfFit test) {
      table.add("p-value", number(test.pValue()));
    } else if (measured instanceof Thinning thinned) {
      String rows = Joiner.on(' ').join(Iterables.limit(thinned.rows(), MOST_ROWS));
      table.add(thinned.rows().size() > MOST_ROWS ? "First " + MOST_ROWS + " rows" : "Rows", rows);
    }
    return table.titled("Result");
  }
}
