package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Thinning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Thins. */
@Command(
    name = "thin",
    description = "Pick the points that stand best for the density, and print their rows, from 1.")
final class ThinCommand extends ComputeCommand<Thinning> {
  @Option(
      names = "--count",
      required = true,
      paramLabel = "N",
      description = "How many to pick. A point may be picked again.")
  private int count;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "Write a CSV file with each row's share of the picks.")
  private @Nullable Path weights;

  @Override
  Thinning compute(RiemannStein job) {
    return job.thin(count);
  }

  @Override
  Map<Path, BiConsumer<Thinning, Path>> outputs() {
    return weights == null ? Map.of() : Map.of(weights, Thinning::writeWeights);
  }

  @Override
  String describe(Thinning result) {
    return result.rows().stream()
            .map(String::valueOf)
            .collect(Collectors.joining(" ", "rows ", "\n"))
        + KsdCommand.line(result.ksd())
        + TextTable.pointsLine(result);
  }
}
