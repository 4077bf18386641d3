package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.result.Summary;
import org.riemannstein.report.SummaryText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Summarises. */
@Command(
    name = "summary",
    description =
        "Give each number's mean and interval, each curved factor's centre and credible region, and"
            + " the evidence.")
final class SummaryCommand extends ComputeCommand<Summary> {
  private static final int MOST_DRAWS = 10_000_000;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability that each interval and region holds; by default 0.95.")
  private double level = 0.95;

  @Option(
      names = "--draws",
      paramLabel = "FILE",
      description = "Write equally weighted draws as CSV.")
  private @Nullable Path draws;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many draws to write; by default 4000.")
  private int count = 4000;

  @Override
  Summary compute(RiemannStein job) {
    if (count < 1 || count > MOST_DRAWS) {
      throw new InvalidInputException("--count must be from 1 to " + MOST_DRAWS + ", not " + count);
    }
    return job.summary(level);
  }

  @Override
  Map<Path, BiConsumer<Summary, Path>> outputs() {
    return draws == null
        ? Map.of()
        : Map.of(draws, (summary, file) -> summary.writeDraws(file, count));
  }

  @Override
  String describe(Summary summary) {
    return SummaryText.of(summary).stripTrailing() + "\n\n" + TextTable.pointsLine(summary);
  }
}
