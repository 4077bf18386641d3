package org.riemannstein.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes a job file. */
abstract class JobCommand extends BaseCommand {
  @Parameters(
      paramLabel = "JOB",
      description = "The job file, in YAML or JSON; - for standard input.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one value of the job, as in points.count=6000. May be repeated.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--allow-external",
      description = "Let the job run programs and reach a network. Only for jobs that you trust.")
  private boolean allowsExternal;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Keep each evaluation of the density in FILE, and go on from those in it.")
  private @Nullable Path journal;

  final RiemannStein job() {
    RiemannStein job = factory().load(file);
    job = allowsExternal ? job.allowExternal() : job;
    job = journal == null ? job : job.journal(journal);
    Integer threads = Integer.getInteger("rstein.threads");
    if (threads != null) {
      job = job.executor(ForkJoinPool.commonPool(), threads);
    }
    for (String change : changes) {
      int equals = change.indexOf('=');
      if (equals < 1) {
        throw new InvalidInputException(
            "--set " + change + ": give a key and a value, as in --set points.count=6000");
      }
      job = job.set(change.substring(0, equals).strip(), change.substring(equals + 1));
    }
    return job;
  }

  final void warn(List<Warning> warnings) {
    out().flush();
    warnings.forEach(
        warning -> err().println("warning [" + warning.code() + "]: " + warning.message()));
  }
}
