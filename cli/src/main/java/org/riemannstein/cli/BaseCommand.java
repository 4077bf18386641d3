package org.riemannstein.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: its streams, its plugins and the choice of JSON. */
abstract class BaseCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--json", description = "Print JSON, with every digit.")
  private boolean json;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Also load the plugin jars in this folder. May be repeated.")
  private List<Path> pluginFolders = new ArrayList<>();

  private RiemannStein.@Nullable Factory factory;
  private @Nullable Console console;

  final boolean wantsJson() {
    return json;
  }

  final RiemannStein.Factory factory() {
    if (factory == null) {
      factory =
          pluginFolders.isEmpty()
              ? console().main().standardFactory()
              : RiemannStein.factory(pluginFolders.toArray(Path[]::new));
    }
    return factory;
  }

  /** What a command runs in. */
  record Console(Main main, PrintWriter out, PrintWriter err) {}

  /** Runs a command that picocli has not set up. */
  final void runIn(Console given, boolean asJson) {
    console = given;
    json = asJson;
    run();
  }

  private Console console() {
    if (console == null) {
      CommandLine line = requireNonNull(spec).commandLine();
      console = new Console((Main) spec.root().userObject(), line.getOut(), line.getErr());
    }
    return console;
  }

  final ProgressLine progress() {
    return new ProgressLine(
        err(), Boolean.getBoolean("rstein.terminal"), console().main().stop::isRaised);
  }

  final void warn(List<Warning> warnings) {
    out().flush();
    warnings.forEach(
        warning -> err().println("warning [" + warning.code() + "]: " + warning.message()));
  }

  final PrintWriter out() {
    return console().out();
  }

  final PrintWriter err() {
    return console().err();
  }
}
