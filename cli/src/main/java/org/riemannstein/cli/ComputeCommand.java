package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Outcome;

/**
 * A command that computes, with progress while it does and warnings after.
 *
 * @param <T> its result
 */
abstract class ComputeCommand<T extends Outcome> extends JobCommand {
  abstract T compute(RiemannStein job);

  /** Returns the result for people. */
  abstract String describe(T outcome);

  /** Returns the files to write, by name, each with what writes it. */
  Map<Path, BiConsumer<T, Path>> outputs() {
    return Map.of();
  }

  @Override
  public final void run() {
    RiemannStein job = job();
    outputs().keySet().forEach(job::checkOutput);
    T outcome;
    try (ProgressLine progress = new ProgressLine(err(), Boolean.getBoolean("rstein.terminal"))) {
      outcome = compute(job.progress(progress));
    }
    out().println(wantsJson() ? outcome.toJson() : describe(outcome));

    warn(outcome.warnings());
    outputs().forEach((file, writer) -> writer.accept(outcome, file));
  }
}
