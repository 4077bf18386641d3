package org.riemannstein.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a run on an outside program costs, beside the program's own time. */
final class SimulatorCosts {
  private static final int SLOW_CALLS = 200;
  private static final int INSTANT_CALLS = 400;

  private SimulatorCosts() {}

  static void run() throws IOException {
    Measured.rstein("ksd", Speed.job(100), "");
    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");
    Speed.compare(
        SLOW_CALLS + " calls of 0.2 s, with 4 workers (s)",
        seconds("sphere", 0.2, 4, SLOW_CALLS),
        "one worker",
        seconds("sphere", 0.2, 1, SLOW_CALLS),
        "≤ 0.4");
    for (int dimension : new int[] {2, 5, 10}) {
      String manifold = "{type: euclidean, dimension: " + dimension + "}";
      Speed.compare(
          INSTANT_CALLS + " instant calls in " + dimension + " dimensions (ms a call)",
          1000 * seconds(manifold, 0, 1, INSTANT_CALLS) / INSTANT_CALLS,
          "50 ms",
          50,
          "≤ 1");
    }
  }

  private static double seconds(String manifold, double pause, int workers, int budget)
      throws IOException {
    Path job =
        Files.writeString(
            Files.createTempFile("rstein", ".yaml"),
            """
            manifold: %s
            density: {type: program, command: ['%s', '%s', '%s'], workers: %d}
            budget: %d
            integrands: {first: x1}
            """
                .formatted(
                    manifold,
                    Measured.python(),
                    Path.of("benchmarks", "slow_model.py").toAbsolutePath(),
                    pause,
                    workers,
                    budget));
    try {
      return Measured.of(
              List.of("bin/rstein", "run", job.toString(), "--allow-external", "--json"), "")
          .seconds();
    } finally {
      Files.delete(job);
    }
  }
}
