package org.riemannstein.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.result.Result;

/**
 * The error of the defaults, beside that of a Metropolis chain's plain average given the same time
 * in a warm JVM. A costly integrand is charged a millisecond for each distinct point, without
 * waiting for it.
 */
final class ErrorAgainstTime {
  private static final int SEEDS = 5;
  private static final int PILOT = 100_000;

  /** Leaves only the chain's own work to be timed. */
  private static final class NoEstimate implements Estimator {
    @Override
    public List<Fit> estimate(Problem problem) {
      return List.of(Fit.of(0, () -> new double[problem.size()]));
    }

    @Override
    public boolean usesKernel() {
      return false;
    }
  }

  private ErrorAgainstTime() {}

  static void run() {
    RiemannStein.Factory factory = RiemannStein.factory();
    Benchmarks.header(
        "Problem",
        "Integrand",
        "Points",
        "Seconds",
        "Error",
        "Chain's steps in that time",
        "Chain's error",
        "Gain");
    for (KnownProblem problem :
        List.of(
            KnownProblems.PEAKED,
            KnownProblems.TORUS,
            KnownProblems.ROTATIONS,
            KnownProblems.NINE,
            KnownProblems.STEP)) {
      RiemannStein job = problem.job(factory);
      Result pilot = chain(job, PILOT, 0);
      for (int count : new int[] {100, 1000}) {
        for (double cost : new double[] {0, 1e-3}) {
          // Only the Stein fit makes do with an integrand's values at its own points.
          RiemannStein used = cost == 0 ? job : job.set("choices", "{f: {method: stein}}");
          List<Result> runs =
              IntStream.rangeClosed(1, SEEDS)
                  .mapToObj(
                      seed -> used.set("points.count", String.valueOf(count)).seed(seed).run())
                  .toList();
          double error =
              Benchmarks.median(
                  runs.stream()
                      .mapToDouble(run -> Math.abs(run.estimate("f").value() - problem.truth())));
          double seconds =
              Benchmarks.median(runs.stream().mapToDouble(run -> seconds(run, "total")))
                  + cost * count;
          int steps =
              (int)
                  (seconds
                      * PILOT
                      / (seconds(pilot, "points")
                          + seconds(pilot, "integrands")
                          + cost * pilot.distinctPoints()));
          double plain =
              Benchmarks.median(
                  IntStream.rangeClosed(1, SEEDS)
                      .mapToDouble(
                          seed ->
                              Math.abs(
                                  chain(job, steps, seed).estimate("f").average().orElseThrow()
                                      - problem.truth())));
          Benchmarks.row(
              problem.name(),
              cost == 0 ? "cheap" : "1 ms",
              count,
              seconds,
              error,
              String.format(Locale.ROOT, "%,d", steps),
              plain,
              plain / error);
        }
      }
    }
  }

  private static Result chain(RiemannStein job, int steps, int seed) {
    return job.points(Spec.of("metropolis").with("count", steps))
        .estimator(new NoEstimate())
        .seed(seed)
        .run();
  }

  private static double seconds(Result run, String stage) {
    return requireNonNull(run.timings().get(stage));
  }
}
