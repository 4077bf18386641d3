package org.riemannstein.benchmarks;

import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Whole commands against release 1.1.0, which it builds from the history, and against the rivals in
 * a {@code shared} folder beside the checkout. The two sides take turns, and each ratio is the
 * median over turns, since a shared machine's speed drifts.
 */
final class SpeedTargets {
  private static final String EARLIER_COMMIT = "71f9bf1";
  private static final Path EARLIER = Path.of("benchmarks/target/release-1.1");
  private static final Path SHARED = Path.of("../shared");
  private static final int BASELINE_POINTS = 3000;

  private SpeedTargets() {}

  static void run() throws IOException, InterruptedException {
    if (!Files.isDirectory(EARLIER)) {
      Measured.timed("git", "clone", "-q", ".", EARLIER);
      Measured.timed("git", "-C", EARLIER, "checkout", "-q", EARLIER_COMMIT);
    }
    Path earlier = EARLIER.resolve("bin/rstein");
    Measured.timed(earlier, "--version");
    awaitArchive();

    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");
    compare(
        "`run examples/wander.yaml` (s)",
        9,
        () -> ours("examples/wander.yaml"),
        "3 s",
        () -> 3,
        "< 1");
    String poles = "examples/poles.yaml";
    compare(
        "`run " + poles + "` (s)",
        9,
        () -> ours(poles),
        "1.1.0",
        () -> Measured.timed(earlier, "run", EARLIER.resolve(poles)),
        "< 0.8");
    compare(
        "The same with `--json` (s)",
        9,
        () -> ours(poles, "--json"),
        "1.1.0",
        () -> Measured.timed(earlier, "run", EARLIER.resolve(poles), "--json"),
        "");
    Path million =
        Files.writeString(
            Path.of("benchmarks/target/million.yaml"), Scale.PEAKED + "{type: exact, count: 1e6}");
    compare(
        "A million draws (s)",
        7,
        () -> ours(million),
        "1.1.0",
        () -> Measured.timed(earlier, "run", million),
        "≤ 0.7");
    if (Files.isDirectory(SHARED)) {
      againstRivals();
    } else {
      System.out.println("\nThe rows against NumPy are skipped, since there is no " + SHARED + ".");
    }
  }

  /** The launcher makes its class archive in the background, where it would take a core. */
  private static void awaitArchive() throws InterruptedException {
    Measured.timed("bin/rstein", "--version");
    do {
      Thread.sleep(1000);
    } while (Files.exists(Path.of("cli/target/launcher/making")));
  }

  private static void againstRivals() throws IOException {
    List<String> baseline =
        List.of(Measured.python(), SHARED + "/tools/baseline", String.valueOf(BASELINE_POINTS));
    compare(
        "`ksd` on 40,000 points of S² (million pairs/s)",
        7,
        () -> 1600 / Measured.rstein("ksd", Speed.job(40_000), "").seconds(),
        "`baseline`",
        () -> 1e-6 * BASELINE_POINTS * BASELINE_POINTS / Measured.of(baseline, "").at("/gram"),
        "≥ 200");
    List<double[]> seconds = new ArrayList<>();
    try (DirectoryStream<Path> jobs =
        Files.newDirectoryStream(SHARED.resolve("jobs/real"), "*.yaml")) {
      for (Path job : jobs) {
        seconds.add(
            new double[] {
              ours(job),
              ours(job, "--json"),
              Measured.timed(Measured.python(), SHARED + "/tools/cubature", job)
            });
      }
    }
    for (int mode : new int[] {0, 1}) {
      Benchmarks.row(
          mode == 0 ? "The median real job (s)" : "The same with `--json` (s)",
          Benchmarks.median(seconds.stream().mapToDouble(own -> own[mode])),
          "`cubature`",
          Benchmarks.median(seconds.stream().mapToDouble(own -> own[2])),
          Benchmarks.median(seconds.stream().mapToDouble(own -> own[mode] / own[2])),
          mode == 0 ? "≤ 0.8" : "");
    }
  }

  private static double ours(Object... arguments) {
    return Measured.timed(
        ObjectArrays.concat(new Object[] {"bin/rstein", "run"}, arguments, Object.class));
  }

  private static void compare(
      String measure,
      int rounds,
      DoubleSupplier ours,
      String against,
      DoubleSupplier theirs,
      String target) {
    double[][] pairs =
        Stream.generate(() -> new double[] {ours.getAsDouble(), theirs.getAsDouble()})
            .limit(rounds)
            .toArray(double[][]::new);
    Benchmarks.row(
        measure,
        Benchmarks.median(Arrays.stream(pairs).mapToDouble(pair -> pair[0])),
        against,
        Benchmarks.median(Arrays.stream(pairs).mapToDouble(pair -> pair[1])),
        Benchmarks.median(Arrays.stream(pairs).mapToDouble(pair -> pair[0] / pair[1])),
        target);
  }
}
