package org.riemannstein.benchmarks;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The command on many pairs, many points, many integrands and many rows, against the baseline at
 * 6,000 points.
 */
final class Scale {
  static final String PEAKED =
      "manifold: sphere\n"
          + "density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 10}\n"
          + "integrands: {z: x3}\n"
          + "points: ";

  private Scale() {}

  private static double seconds(String command, String job, String javaOptions) {
    return Speed.median(
        Stream.generate(() -> Measured.rstein(command, job, javaOptions)).limit(3).toList(),
        Measured::seconds);
  }

  static void run() throws IOException {
    Measured.rstein("ksd", Speed.job(100), "");
    Measured baseline = Measured.baseline(6000);
    double slow = baseline.at("/gram", "/solve");
    Benchmarks.header("Measure", "rstein", "Against", "That is", "Ratio", "Target");

    Measured two = Measured.rstein("ksd", Speed.job(40_000), "");
    Measured one = Measured.rstein("ksd", Speed.job(40_000), "-Drstein.threads=1");
    if (one.at("/ksd") != two.at("/ksd")) {
      throw new IllegalStateException("the digits depend on the number of threads");
    }
    Speed.compare(
        "`ksd` on 40,000 points, `timings.estimate` alone (million pairs/s)",
        1600 / two.at("/timings/estimate"),
        "one thread, same digits",
        1600 / one.at("/timings/estimate"),
        "≥ 1.7");
    String hundred =
        IntStream.rangeClosed(1, 100)
            .mapToObj(k -> "f" + k + ": sin(x3 + " + k + " * x1 / 50)")
            .collect(Collectors.joining(", ", "integrands: {", "}"));
    Speed.compare(
        "100 integrands on 6,000 points, whole process (s)",
        seconds("run", Speed.job(6000) + hundred, ""),
        "one integrand",
        seconds("run", Speed.job(6000) + "integrands: {z: x3}", ""),
        "≤ 1.3");
    Speed.compare(
        "Exact on 20,000 points, peak memory (MB)",
        Measured.rstein("run", Speed.job(20_000) + "integrands: {z: x3}", "").megabytes(),
        "5 GB",
        5000,
        "≤ 1");
    Measured million = Measured.rstein("run", PEAKED + "{type: exact, count: 1e6}", "-Xmx1g");
    Speed.compare(
        "A million draws, sampled, on a 1 GB heap (s)",
        million.seconds(),
        "`gram` + `solve`",
        slow,
        "≤ 5");
    Speed.compare(
        "The same, read from a file (s)",
        Measured.rstein(
                "run",
                PEAKED + "{type: file, file: '" + TableSpeed.draws(1_000_000) + "'}",
                "-Xmx1g")
            .seconds(),
        "`gram` + `solve`",
        slow,
        "≤ 5");
    Speed.compare(
        "A million draws (s)",
        million.seconds(),
        "100,000 draws",
        Measured.rstein("run", PEAKED + "{type: exact, count: 1e5}", "-Xmx1g").seconds(),
        "≤ 12");
    String likelihood =
        "manifold: sphere\nintegrands: {z: x3}\ndensity: {type: expression, data: {file: '"
            + TableSpeed.draws(10_000)
            + "'}, log: 'sum(log(0.1 + exp(10 * (dot(x, y) - 1))))'}";
    Speed.compare(
        "A default job, whose mixture likelihood sums 10,000 rows (s)",
        Measured.rstein("run", likelihood, "").seconds(),
        "`gram` + `solve`",
        slow,
        "≤ 1");
  }
}
