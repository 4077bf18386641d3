package org.riemannstein.cli;

import org.riemannstein.api.result.CheckedJob;
import picocli.CommandLine.Command;

/** Validates. */
@Command(
    name = "check",
    description = "Find a job's mistakes, and those of its files, without running it.")
final class CheckCommand extends JobCommand {
  @Override
  public void run() {
    CheckedJob checked = job().check();
    out().println(wantsJson() ? checked.toJson() : "The job is valid.");
    warn(checked.warnings());
  }
}
