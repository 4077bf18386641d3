package org.riemannstein.report.internal;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.result.Thinning;

/** The page's tables. */
public final class Tables {
  private static final int MOST_ROWS = 1000;

  /**
   * Plain text in rows.
   *
   * @param title its heading
   * @param rows the header, then the rest
   */
  public record Table(String title, List<List<String>> rows) {
    static Table of(String title, List<String> header, Stream<List<String>> body) {
      return new Table(title, Stream.concat(Stream.of(header), body).toList());
    }
  }

  private Tables() {}

  /** Returns the command's own results. */
  public static List<Table> results(Outcome outcome) {
    List<Table> tables = new ArrayList<>();
    if (outcome instanceof Summary summary) {
      tables.addAll(new SummaryTables(summary).tables());
    }
    if (outcome instanceof Result result) {
      tables.add(
          Table.of(
              "Estimates",
              List.of("Integrand", "Mean", "95% margin", "Plain average", "Kernel"),
              result.estimates().entrySet().stream()
                  .map(
                      entry -> {
                        Estimate estimate = entry.getValue();
                        return List.of(
                            entry.getKey(),
                            Digits.value(estimate.value(), estimate.margin()),
                            Digits.margin(estimate.margin()),
                            estimate.average().isPresent()
                                ? Digits.average(estimate)
                                : "none: the points are not draws",
                            estimate.kernel().map(Tables::label).orElse("none"));
                      })));
    }
    if (outcome instanceof Discrepancy measured) {
      List<List<String>> rows =
          new ArrayList<>(List.of(List.of("Kernel Stein discrepancy", number(measured.ksd()))));
      if (outcome instanceof GoodnessOfFit test) {
        rows.add(List.of("p-value", number(test.pValue())));
      }
      if (outcome instanceof Thinning thinned) {
        rows.add(
            List.of(
                thinned.rows().size() > MOST_ROWS ? "First " + MOST_ROWS + " rows" : "Rows",
                thinned.rows().stream()
                    .limit(MOST_ROWS)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" "))));
      }
      tables.add(Table.of("Result", List.of("Figure", "Value"), rows.stream()));
    }
    if (outcome instanceof Study study) {
      tables.add(
          Table.of(
              "Slopes of log discrepancy on log count",
              List.of("Kernel", "Measured", "Theory"),
              study.curves().stream()
                  .map(
                      curve ->
                          List.of(
                              label(curve.kernel()),
                              number(curve.slope()),
                              number(curve.theory().orElse(Double.NaN))))));
      tables.add(
          Table.of(
              "Fill distance",
              List.of("Points", "Distance"),
              study.curves().get(0).rows().stream()
                  .map(
                      row ->
                          List.of(
                              String.valueOf(row.count()),
                              number(row.fillDistance().orElse(Double.NaN))))));
    }
    return tables;
  }

  /** Returns what is needed to repeat the run. */
  public static List<Table> record(Outcome outcome) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(
        "points",
        outcome.points().count() + ", of which " + outcome.distinctPoints() + " distinct");
    outcome.points().statistics().forEach((name, figure) -> facts.put(name, number(figure)));
    facts.put(
        "rstein",
        Objects.requireNonNullElse(
            Tables.class.getPackage().getImplementationVersion(),
            String.valueOf(
                Optional.ofNullable(Tables.class.getModule().getDescriptor())
                    .flatMap(module -> module.rawVersion())
                    .orElse("unknown"))));
    facts.put(
        "Java",
        Runtime.version()
            + " on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch"));
    facts.putAll(outcome.backend());
    return List.of(
        Table.of(
            "Run",
            List.of("What", "Value"),
            facts.entrySet().stream()
                .map(fact -> List.of(fact.getKey(), fact.getValue().toString()))),
        Table.of(
            "Inputs",
            List.of("File", "SHA-256"),
            outcome.inputs().stream().map(file -> List.of(file.toString(), checksum(file)))));
  }

  private static String checksum(Path file) {
    try {
      return Files.isRegularFile(file)
          ? MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString()
          : "not a regular file";
    } catch (IOException e) {
      return "could not be read again";
    }
  }

  static String label(Spec spec) {
    return spec.toString().replace("{type: ", "").replaceAll("[}:]", "").replaceAll("\\.0\\b", "");
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "none";
  }
}
