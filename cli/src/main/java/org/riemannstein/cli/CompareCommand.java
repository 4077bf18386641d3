package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.riemannstein.ModelComparison;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.output.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints a {@link ModelComparison}. */
@Command(
    name = "compare",
    description = "Rank models of the same data by evidence and by leave-one-out prediction.")
final class CompareCommand extends BaseCommand {
  @Parameters(paramLabel = "JOB", arity = "2..*", description = "The models' job files.")
  private List<Path> files = List.of();

  @Mixin private JobOptions options = new JobOptions();

  @Override
  public void run() {
    ModelComparison comparison;
    try (ProgressLine progress = progress()) {
      Map<String, RiemannStein> jobs = new LinkedHashMap<>();
      for (Path file : files) {
        if (jobs.put(file.toString(), options.applyTo(factory().load(file)).progress(progress))
            != null) {
          throw new InvalidInputException(file + ": is named twice; name each model once");
        }
      }
      comparison = ModelComparison.of(jobs);
    }
    out().println(wantsJson() ? comparison.toJson() : text(comparison.models()));
    warn(comparison.warnings());
  }

  private static String text(List<ModelComparison.Entry> models) {
    List<List<String>> evidence = new ArrayList<>();
    evidence.add(List.of("model", "log evidence", "log Bayes factor", "probability"));
    for (ModelComparison.Entry model : models) {
      evidence.add(
          List.of(
              model.name(),
              model.logEvidence().toString(),
              model.logBayesFactor().toString(),
              model.probability().toString()));
    }
    List<List<String>> prediction = new ArrayList<>();
    prediction.add(
        List.of("model", "leave-one-out score", "less the best", "standard error from the data"));
    models.stream()
        .sorted(Comparator.comparingDouble(model -> -model.elpd().value()))
        .forEach(
            model ->
                prediction.add(
                    List.of(
                        model.name(),
                        model.elpd().toString(),
                        model.elpdDifference().toString(),
                        Double.isNaN(model.elpdStandardError())
                            ? "unknown"
                            : String.format(Locale.ROOT, "%.2f", model.elpdStandardError()))));
    return TextTable.of(evidence) + "\n\n" + TextTable.of(prediction);
  }
}
