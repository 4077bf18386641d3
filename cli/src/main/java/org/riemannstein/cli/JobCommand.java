package org.riemannstein.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes a job file. */
abstract class JobCommand extends BaseCommand {
  @Parameters(
      paramLabel = "JOB",
      description = "The job file, in YAML or JSON; - for standard input.")
  private Path file = Path.of("");

  @Mixin private JobOptions options = new JobOptions();

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Keep each evaluation of the density in FILE, and go on from those in it.")
  private @Nullable Path journal;

  final JobCommand on(Path job) {
    file = job;
    return this;
  }

  final RiemannStein job() {
    RiemannStein job = factory().load(file);
    return options.applyTo(journal == null ? job : job.journal(journal));
  }
}
