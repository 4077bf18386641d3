package org.riemannstein.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Whole processes against release 1.0.0, NumPy and the command itself, turn and turn about. */
final class Release {
  private static final String OLD_COMMIT = "e6f119a";
  private static final int ROUNDS = 5;
  private static final Path HERE = Path.of(".");

  private record Race(List<Measured> ours, List<Measured> theirs) {
    static Race of(int rounds, Supplier<Measured> ours, Supplier<Measured> theirs) {
      Race race = new Race(new ArrayList<>(), new ArrayList<>());
      for (int round = 0; round < rounds; round++) {
        race.ours.add(ours.get());
        race.theirs.add(theirs.get());
      }
      return race;
    }

    void print(String measure, String against, String target) {
      Speed.compare(
          measure,
          Speed.median(ours, Measured::seconds),
          against,
          Speed.median(theirs, Measured::seconds),
          target);
    }
  }

  private Release() {}

  /** May take a folder of jobs, and a rival program that runs one of them and prints JSON. */
  static void run(List<String> arguments) throws IOException {
    Path old = oldCheckout();
    String small = Speed.job(100) + "integrands: {z: x3}";
    // Each launcher builds its jars and its class archive first.
    Stream.of(HERE, old).forEach(checkout -> Measured.rstein(checkout, "check", small, ""));
    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");

    Race main =
        Race.of(
            2 * ROUNDS + 1,
            () -> run(HERE, "examples/poles.yaml"),
            () -> run(old, "examples/poles.yaml"));
    main.print("The main job (s)", "1.0.0", "≤ 0.625");
    Speed.compare(
        "Its widest margin", widest(main.ours.get(0)), "1.0.0", widest(main.theirs.get(0)), "≤ 1");
    Speed.compare(
        "Its peak memory (MB)", Speed.median(main.ours, Measured::megabytes), "250 MB", 250, "≤ 1");
    Race.of(ROUNDS, () -> Measured.rstein("run", small, ""), () -> Measured.baseline(100))
        .print("100 points (s)", "`baseline 100`", Measured.baselineTarget("≤ 0.5"));
    discrepancies(old);
    clients();
    if (arguments.size() == 2) {
      againstRival(Path.of(arguments.get(0)), arguments.get(1));
    }
  }

  private static void discrepancies(Path old) {
    for (String[] space :
        new String[][] {
          {"15,000 rotations", "rotations", "15000", "≤ 0.333"},
          {"5,000 frames, 6 × 3", "{type: stiefel, rows: 6, columns: 3}", "5000", ""},
          {"5,000 planes in ℝ⁵", "{type: grassmann, size: 5, rank: 2}", "5000", ""}
        }) {
      String job =
          "{manifold: %s, points: {type: uniform, count: %s}, density: {type: expression, log: 2 * x11}, kernel: {type: matern, smoothness: 3.5}}"
              .formatted(space[1], space[2]);
      Race.of(3, () -> Measured.rstein("ksd", job, ""), () -> Measured.rstein(old, "ksd", job, ""))
          .print("`ksd` on " + space[0] + " (s)", "1.0.0", space[3]);
    }
    Race sphere =
        Race.of(
            3, () -> Measured.rstein("ksd", Speed.job(40_000), ""), () -> Measured.baseline(6000));
    Speed.compare(
        "`ksd` on 40,000 points of S² (million pairs/s)",
        1600 / Speed.median(sphere.ours, Measured::seconds),
        "`gram`",
        36 / Speed.median(sphere.theirs, run -> run.at("/gram")),
        Measured.baselineTarget("≥ 200"));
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

  private static void againstRival(Path folder, String rival) throws IOException {
    Race all = new Race(new ArrayList<>(), new ArrayList<>());
    try (Stream<Path> files = Files.list(folder)) {
      for (String job :
          files.map(Path::toString).filter(name -> name.endsWith(".yaml")).sorted().toList()) {
        all.ours.add(run(HERE, job));
        all.theirs.add(Measured.of(List.of(rival, job), ""));
      }
    }
    all.print(
        "The median of " + all.ours.size() + " realistic posteriors (s)",
        "cubature in NumPy",
        "≤ 1");
  }

  private static Measured run(Path checkout, String job) {
    return Measured.of(
        List.of(checkout.resolve("bin/rstein").toString(), "run", job, "--json"), "");
  }

  private static double widest(Measured run) {
    return Stream.of("x", "y", "z")
        .mapToDouble(name -> run.at("/estimates/" + name + "/margin"))
        .max()
        .orElseThrow();
  }

  private static Path oldCheckout() throws IOException {
    Path folder = Path.of("benchmarks", "target", OLD_COMMIT);
    if (!Files.exists(folder.resolve("bin/rstein"))) {
      Files.createDirectories(folder);
      Measured.of(
          List.of(
              "sh", "-c", "git archive \"$0\" | tar -x -C \"$1\"", OLD_COMMIT, folder.toString()),
          "");
    }
    return folder;
  }
}
