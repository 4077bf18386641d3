package org.riemannstein.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints a schema. */
@Command(name = "schema", description = "Print a JSON Schema of job files, for editors.")
final class SchemaCommand extends BaseCommand {
  @Option(names = "--result", description = "Print the schema of results instead.")
  private boolean result;

  @Override
  public void run() {
    out().println(result ? factory().resultSchema() : factory().jobSchema());
  }
}
