package org.riemannstein.benchmarks;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Runs one benchmark by name, from the project's root, and prints Markdown. */
public final class Benchmarks {
  @FunctionalInterface
  private interface Benchmark {
    void run(List<String> arguments) throws Exception;
  }

  private Benchmarks() {}

  /** Takes the benchmark's name, then its own arguments. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Benchmark> benchmarks = new TreeMap<>();
    benchmarks.put("processes", rest -> Processes.run());
    benchmarks.put("targets", rest -> SpeedTargets.run());
    benchmarks.put("speed", rest -> Speed.run());
    benchmarks.put("calibration", Benchmarks::calibrate);
    benchmarks.put("posteriors", Posteriors::run);
    benchmarks.put("ranks", RankCalibration::run);
    benchmarks.put("draws", DrawsEfficiency::run);
    benchmarks.put("summaries", SummaryCalibration::run);
    benchmarks.put("emulation", Emulations::run);
    benchmarks.put("simulator", rest -> SimulatorCosts.run());
    benchmarks.put("tuning", rest -> TuningCost.run());
    benchmarks.put("test", rest -> TestLevel.run());
    benchmarks.put("tables", rest -> TableSpeed.run());
    benchmarks.put("scale", rest -> Scale.run());
    benchmarks.put("time", rest -> ErrorAgainstTime.run());
    benchmarks.put("pairs", PairRates::run);
    Benchmark chosen = arguments.length == 0 ? null : benchmarks.get(arguments[0]);
    if (chosen == null) {
      System.err.println("Name a benchmark: " + String.join(", ", benchmarks.keySet()));
      System.exit(2);
    } else {
      chosen.run(List.of(arguments).subList(1, arguments.length));
    }
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? rounded(number) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void header(String... names) {
    System.out.println();
    row((Object[]) names);
    System.out.println("|" + "---|".repeat(names.length));
  }

  static String rounded(double number) {
    return !Double.isFinite(number)
        ? "n/a"
        : Math.abs(number) < 0.01 || Math.abs(number) >= 1e5
            ? String.format(Locale.ROOT, "%.0e", number)
            : BigDecimal.valueOf(number)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
  }

  static double median(DoubleStream values) {
    double[] all = values.toArray();
    return all.length == 0 ? Double.NaN : Quantiles.median().compute(all);
  }

  static <T> String share(List<T> all, Predicate<T> test) {
    return String.format(
            Locale.ROOT, "%.3g%%", 100.0 * all.stream().filter(test).count() / all.size())
        .replaceAll("\\.0+%", "%");
  }

  /**
   * Runs the known problems, and then the realistic posteriors, the draws and the summaries unless
   * a pattern picks some problems.
   */
  private static void calibrate(List<String> arguments) throws IOException {
    Calibration.run(KnownProblems.all(), arguments);
    if (arguments.size() < 2) {
      Posteriors.runOwn();
      DrawsEfficiency.run(List.of());
      SummaryCalibration.run(List.of());
    }
  }
}
