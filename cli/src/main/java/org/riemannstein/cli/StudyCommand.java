package org.riemannstein.cli;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Study;
import picocli.CommandLine.Command;

/** Measures convergence. */
@Command(
    name = "study",
    description = "Measure how the discrepancy falls with the number of points, for each kernel.")
final class StudyCommand extends ComputeCommand<Study> {
  @Override
  Study compute(RiemannStein job) {
    return job.study();
  }

  @Override
  String describe(Study study) {
    return study.curves().stream().map(StudyCommand::describe).collect(Collectors.joining("\n\n"));
  }

  private static String describe(Study.Curve curve) {
    Stream<String> errors =
        curve.rows().get(0).errors().keySet().stream().map(name -> "error of " + name);
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("count", "ksd", "standard error", "fill distance"), errors)
                .toArray(String[]::new));
    for (Study.Row row : curve.rows()) {
      Stream<Double> figures =
          Stream.concat(
              Stream.of(
                  row.ksd(),
                  row.standardError().orElse(Double.NaN),
                  row.fillDistance().orElse(Double.NaN)),
              row.errors().values().stream());
      table.add(
          Stream.concat(
                  Stream.of(String.valueOf(row.count())),
                  figures.map(
                      figure -> figure.isNaN() ? "-" : String.format(Locale.ROOT, "%.2e", figure)))
              .toArray(String[]::new));
    }
    String theory =
        curve.theory().isPresent()
            ? String.format(Locale.ROOT, "%.2f", curve.theory().getAsDouble())
            : "faster than any power";
    return String.format(
        Locale.ROOT,
        "%s: slope %.2f, in theory %s%n%s",
        curve.kernel(),
        curve.slope(),
        theory,
        table);
  }
}
