package org.riemannstein.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times whole processes: a small job, discrepancies and calls from Python. */
final class Processes {
  private static final int ROUNDS = 5;

  private Processes() {}

  static void run() throws IOException {
    String small = Speed.job(100) + "integrands: {z: x3}";
    // The launcher builds its jars and its class archive first.
    Measured.rstein("check", small, "");
    Benchmarks.header("Job", "Seconds", "Peak memory (MB)");

    timeDiscrepancy("15,000 rotations", "rotations", 15_000);
    timeDiscrepancy("5,000 frames, 6 × 3", "{type: stiefel, rows: 6, columns: 3}", 5000);
    timeDiscrepancy("5,000 planes in ℝ⁵", "{type: grassmann, size: 5, rank: 2}", 5000);

    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");
    Speed.compare(
        "100 points (s)",
        Speed.median(repeat(() -> Measured.rstein("run", small, "")), Measured::seconds),
        "NumPy",
        Speed.median(repeat(() -> Measured.baseline(100)), Measured::seconds),
        "");
    Speed.compare(
        "`ksd` on 40,000 points of S² (million pairs/s)",
        1600
            / Speed.median(
                repeat(() -> Measured.rstein("ksd", Speed.job(40_000), "")), Measured::seconds),
        "`gram`",
        36 / Speed.median(repeat(() -> Measured.baseline(6000)), run -> run.at("/gram")),
        "");
    clients();
  }

  private static List<Measured> repeat(Supplier<Measured> process) {
    return Stream.generate(process).limit(ROUNDS).toList();
  }

  private static void time(String name, Supplier<Measured> process) {
    List<Measured> runs = repeat(process);
    Benchmarks.row(
        name, Speed.median(runs, Measured::seconds), Speed.median(runs, Measured::megabytes));
  }

  private static void timeDiscrepancy(String name, String manifold, int count) {
    String job =
        """
        manifold: %s
        points: {type: uniform, count: %d}
        density: {type: expression, log: 2 * x11}
        kernel: {type: matern, smoothness: 3.5}
        """
            .formatted(manifold, count);
    time("`ksd` on " + name, () -> Measured.rstein("ksd", job, ""));
  }

  private static void clients() throws IOException {
    Path table = TableSpeed.draws(1_000_000);
    Measured client =
        Measured.of(
            List.of(
                "env",
                "PYTHONPATH=clients/python",
                "RSTEIN=bin/rstein",
                Measured.python(),
                "-B",
                "-W",
                "ignore",
                "benchmarks/client_costs.py",
                table.toString()),
            "");
    Speed.compare(
        "A second small call from Python (s)",
        client.at("/second"),
        "the first",
        client.at("/first"),
        "≤ 0.333");
    Speed.compare(
        "A million draws from Python (s)",
        client.at("/draws"),
        "the command on a file",
        Measured.rstein("run", Scale.PEAKED + "{type: file, file: '" + table + "'}", "").seconds(),
        "≤ 2.5");
    Speed.compare(
        "A point of a vectorised function (µs)", 1e6 * client.at("/point"), "5 µs", 5, "≤ 1");
  }
}
