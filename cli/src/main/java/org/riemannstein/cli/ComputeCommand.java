package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.report.Report;
import picocli.CommandLine.Option;

/**
 * A command that computes, with progress while it does and warnings after.
 *
 * @param <T> its result
 */
abstract class ComputeCommand<T extends Outcome> extends JobCommand {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write one self-contained page, with plots.")
  private @Nullable Path report;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      description = "Write the report's plots as SVG files.")
  private @Nullable Path figures;

  abstract T compute(RiemannStein job);

  /** Returns the result of each group, if the command can be split. */
  Optional<Groups<T>> computeGroups(RiemannStein job) {
    return Optional.empty();
  }

  /** Returns the files to write, by name, each with what writes it. */
  Map<Path, BiConsumer<T, Path>> outputs() {
    return Map.of();
  }

  @Override
  public final void run() {
    RiemannStein job = job();
    List<Path> files =
        Stream.concat(outputs().keySet().stream(), Stream.ofNullable(report)).toList();
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new InvalidInputException(
          report + ": is named for two outputs; give each its own file");
    }
    files.forEach(job::checkOutput);
    Optional.ofNullable(figures).ifPresent(Report::checkFolder);
    if (job.has("by") && figures == null && printGroups(job)) {
      return;
    }
    T outcome;
    String text;
    try (ProgressLine progress = progress()) {
      outcome = compute(job.progress(progress));
      text = wantsJson() ? outcome.toJson() : OutcomeText.of(outcome);
    }
    out().println(text);

    warn(outcome.warnings());
    outcome.notes().forEach(note -> err().println("note: " + note));
    outputs().forEach((file, writer) -> writer.accept(outcome, file));
    if (report != null || figures != null) {
      Report drawn = Report.of(outcome, factory().installed(PanelPlugin.class));
      Optional.ofNullable(report).ifPresent(drawn::write);
      Optional.ofNullable(figures).ifPresent(drawn::writeFigures);
    }
  }

  /** Returns whether the command could be split. */
  private boolean printGroups(RiemannStein job) {
    Optional<Groups<T>> found;
    try (ProgressLine progress = progress()) {
      found = computeGroups(job.progress(progress));
    }
    found.ifPresent(
        groups -> {
          out().println(wantsJson() ? groups.toJson() : OutcomeText.of(groups));
          warn(groups.warnings());
          OutcomeText.remarks(groups).forEach(err()::println);
        });
    return found.isPresent();
  }
}
