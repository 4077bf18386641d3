package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Estimates. */
@Command(name = "run", description = "Estimate the mean of each integrand, with a 95%% margin.")
final class RunCommand extends ComputeCommand<Result> {
  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "Write a CSV file with each point's weights.")
  private @Nullable Path weights;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Add points until every margin is below T, up to the job's limit.")
  private @Nullable Double tolerance;

  @Override
  Result compute(RiemannStein job) {
    return (tolerance == null ? job : job.set("tolerance", tolerance.toString())).run();
  }

  @Override
  Map<Path, BiConsumer<Result, Path>> outputs() {
    return weights == null ? Map.of() : Map.of(weights, Result::writeWeights);
  }

  @Override
  String describe(Result result) {
    boolean averaged =
        result.estimates().values().stream().anyMatch(estimate -> estimate.average().isPresent());
    List<String> header = new ArrayList<>(List.of("integrand", "mean", "95% margin", "method"));
    header.addAll(averaged ? List.of("plain average") : List.of());
    TextTable table = new TextTable(header.toArray(String[]::new));
    result
        .estimates()
        .forEach(
            (name, estimate) ->
                table.add(
                    name,
                    Digits.value(estimate.value(), estimate.margin()),
                    Digits.margin(estimate.margin()),
                    estimate.method(),
                    Digits.average(estimate)));
    return table + "\n\n" + TextTable.pointsLine(result);
  }
}
