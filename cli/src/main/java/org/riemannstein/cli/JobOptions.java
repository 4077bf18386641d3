package org.riemannstein.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that change any job. */
final class JobOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one value of the job, as in points.count=6000. May be repeated.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--allow-external",
      description = "Let the job run programs and reach a network. Only for jobs that you trust.")
  private boolean allowsExternal;

  RiemannStein applyTo(RiemannStein given) {
    RiemannStein job = allowsExternal ? given.allowExternal() : given;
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
}
