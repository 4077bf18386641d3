package org.riemannstein.cli;

import com.google.common.base.Suppliers;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.riemannstein.RiemannStein;

/**
 * Runs a few small jobs, so that the launcher can archive the classes that commands usually load.
 */
final class Training {
  private Training() {}

  /** Takes the folder of examples. */
  public static void main(String[] arguments) {
    VectorModule.load();
    Main main = new Main(Suppliers.memoize(RiemannStein::factory));
    String poles = Path.of(arguments[0], "poles.yaml").toString();
    String spread = Path.of(arguments[0], "poles-and-spread.yaml").toString();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (List<String> command :
        List.of(
            List.of("run", poles),
            List.of(
                "run", Path.of(arguments[0], "wander.yaml").toString(), "--set", "budget=60000"),
            List.of("summary", poles, "--json"),
            List.of(
                "run",
                spread,
                "--json",
                "--set",
                "points.count=200",
                "--set",
                "integrands={p: kappa > 4}"),
            List.of("run", poles, "--json", "--set", "points={type: metropolis, count: 1500}"),
            List.of("ksd", poles, "--json", "--set", "points={type: lattice, count: 100}"))) {
      main.execute(nowhere, nowhere, command.toArray(String[]::new));
    }
  }
}
