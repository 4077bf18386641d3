package org.riemannstein.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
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
              ? ((Main) requireNonNull(spec).root().userObject()).standardFactory()
              : RiemannStein.factory(pluginFolders.toArray(Path[]::new));
    }
    return factory;
  }

  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
