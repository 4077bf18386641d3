package org.riemannstein.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Whole runs of the command against the same method in NumPy and against bare LAPACK, turn and turn
 * about.
 */
final class Speed {
  private static final int ROUNDS = 3;

  private Speed() {}

  static String job(int count) {
    return """
    manifold: sphere
    density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}
    points: {type: fibonacci, count: %d}
    kernel: {type: matern, smoothness: 3.5, scale: 0.5}
    estimator: stein
    """
        .formatted(count);
  }

  static void run() {
    String oneIntegrand = "integrands: {z: x3}";
    Measured.rstein("run", job(100) + oneIntegrand, "");
    List<Measured> baseline = new ArrayList<>();
    List<Measured> large = new ArrayList<>();

    for (int round = 0; round < ROUNDS; round++) {
      baseline.add(Measured.baseline(6000));
      large.add(Measured.rstein("run", job(6000) + oneIntegrand, ""));
    }
    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");
    compare(
        "6,000 points, whole process (s)",
        median(large, Measured::seconds),
        "`gram` + `solve`",
        median(baseline, run -> run.at("/gram", "/solve")),
        "");
    compare(
        "6,000 points, estimate with margin (s)",
        median(large, run -> run.at("/timings/estimate")),
        "`cholesky` + `inverse`",
        median(baseline, run -> run.at("/cholesky", "/inverse")),
        "≤ 1.25");
    compare(
        "6,000 points, peak memory (MB)",
        median(large, Measured::megabytes),
        "two matrices + 300 MB",
        2 * 8 * 36 + 300,
        "≤ 1");
  }

  static double median(List<Measured> runs, ToDoubleFunction<Measured> figure) {
    return Benchmarks.median(runs.stream().mapToDouble(figure));
  }

  static void compare(String measure, double ours, String against, double theirs, String target) {
    Benchmarks.row(measure, ours, against, theirs, ours / theirs, target);
  }
}
