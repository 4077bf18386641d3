package org.riemannstein.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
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

  final boolean wantsJson() {
    return json;
  }

  final RiemannStein.Factory factory() {
    if (factory == null) {
      factory =
          pluginFolders.isEmpty()
              ? main().standardFactory()
              : RiemannStein.factory(pluginFolders.toArray(Path[]::new));
    }
    return factory;
  }

  private Main main() {
    return (Main) requireNonNull(spec).root().userObject();
  }

  final ProgressLine progress() {
    return new ProgressLine(err(), Boolean.getBoolean("rstein.terminal"), main().stop::isRaised);
  }

  final void warn(List<Warning> warnings) {
    out().flush();
    warnings.forEach(
        warning -> err().println("warning [" + warning.code() + "]: " + warning.message()));
  }

  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
