package org.riemannstein.cli;

import picocli.CommandLine.Command;

/** Serves the Python and R packages, as {@code clients/protocol.md} describes. */
@Command(name = "serve", hidden = true)
final class ServeCommand extends BaseCommand {
  @Override
  public void run() {
    new Server(new Channel(System.in, out()), this::factory).serve();
  }
}
