package org.riemannstein.cli;

import picocli.CommandLine.Command;

/** Serves the Python and R packages, as {@code clients/protocol.md} describes. */
@Command(name = "serve", hidden = true)
final class ServeCommand extends BaseCommand {
  @Override
  public void run() {
    // A client that is killed during a long run cannot close our input in time.
    ProcessHandle.current()
        .parent()
        .ifPresent(client -> client.onExit().thenRun(() -> System.exit(1)));
    new Server(new Channel(System.in, out()), this::factory).serve();
  }
}
