package org.riemannstein.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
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

  final boolean wantsJson() {
    return json;
  }

  final RiemannStein.Factory factory() {
    return ((Main) requireNonNull(spec).root().userObject()).standardFactory();
  }

  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
