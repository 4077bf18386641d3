package org.riemannstein.cli;

import picocli.CommandLine.Command;

/** Lists. */
@Command(
    name = "plugins",
    description =
        "List the manifolds, densities, points, kernels and estimators, with their parameters.")
final class PluginsCommand extends BaseCommand {
  @Override
  public void run() {
    out().println(wantsJson() ? factory().pluginsAsJson() : factory().pluginsAsText().strip());
  }
}
