package org.riemannstein.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;

/**
 * Whether margins cover the truth, and how wide they are, over problems with known answers and many
 * seeds.
 */
final class Calibration {
  private static final int SEEDS = 20;

  /** An error below this many of the integrand's standard deviations is put down to rounding. */
  private static final double ROUNDING = 1e-10;

  private record Trial(
      double error, double margin, double deviation, boolean warned, double seconds) {
    boolean isSilentMiss() {
      return !warned && error > 10 * margin;
    }
  }

  private Calibration() {}

  /** Takes optionally the number of seeds, then a part of the names of the problems to run. */
  static void run(List<KnownProblem> problems, List<String> arguments) {
    int seeds = arguments.isEmpty() ? SEEDS : Integer.parseInt(arguments.get(0));
    RiemannStein.Factory factory = RiemannStein.factory();
    List<Trial> all = new ArrayList<>();
    List<Trial> healthy = new ArrayList<>();
    Benchmarks.header(
        "Problem",
        "Median error",
        "Covered",
        "Margin / error",
        "Worst error / margin",
        "Warned",
        "Gain",
        "Seconds");
    for (KnownProblem problem : problems) {
      if (arguments.size() > 1
          && !Pattern.compile(arguments.get(1)).matcher(problem.name()).find()) {
        continue;
      }
      RiemannStein job = problem.job(factory);
      Result spread =
          job.integrand("f", "(" + problem.integrand() + " - " + problem.truth() + ")^2").run();
      double deviation = Math.sqrt(spread.estimate("f").value());
      List<Trial> trials =
          IntStream.rangeClosed(1, seeds)
              .mapToObj(seed -> trial(job.seed(seed), problem, deviation))
              .toList();
      double error = Benchmarks.median(trials.stream().mapToDouble(Trial::error));
      // The median error of an average of independent draws is 0.6745 standard errors.
      double gain = 0.6745 * deviation / Math.sqrt(spread.points().count()) / error;
      Benchmarks.row(
          problem.name(),
          error,
          Benchmarks.share(trials, trial -> trial.error <= trial.margin),
          width(trials),
          trials.stream().mapToDouble(trial -> trial.error / trial.margin).max().orElseThrow(),
          Benchmarks.share(trials, Trial::warned),
          gain,
          Benchmarks.median(trials.stream().mapToDouble(Trial::seconds)));
      all.addAll(trials);
      healthy.addAll(problem.kind() == KnownProblem.Kind.DISCONTINUOUS ? List.of() : trials);
    }
    Benchmarks.header(
        "Runs",
        "Covered",
        "Off by 10 margins with no warning",
        "Warned, steps aside",
        "Median margin / error");
    Benchmarks.row(
        all.size(),
        Benchmarks.share(all, trial -> trial.error <= trial.margin),
        all.stream().filter(Trial::isSilentMiss).count(),
        Benchmarks.share(healthy, Trial::warned),
        width(all));
  }

  private static Trial trial(RiemannStein job, KnownProblem problem, double deviation) {
    Result result = job.run();
    Estimate estimate = result.estimate("f");

    return new Trial(
        Math.abs(estimate.value() - problem.truth()),
        estimate.margin(),
        deviation,
        !result.warnings().isEmpty(),
        result.timings().getOrDefault("total", Double.NaN));
  }

  private static double width(List<Trial> trials) {
    return Benchmarks.median(
        trials.stream()
            .filter(trial -> trial.error > ROUNDING * trial.deviation)
            .mapToDouble(trial -> trial.margin / trial.error));
  }
}
