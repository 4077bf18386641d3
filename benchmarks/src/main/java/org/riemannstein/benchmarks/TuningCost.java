package org.riemannstein.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.RiemannStein;

/**
 * The time of an estimate with an automatic kernel, over that of one with a stated kernel on 2,000
 * points.
 */
final class TuningCost {
  private TuningCost() {}

  static void run() {
    RiemannStein.Factory factory = RiemannStein.factory();
    Benchmarks.header(
        "Problem",
        "Tuned, 1,000 points (s)",
        "Tuned, 2,000 points (s)",
        "Stated kernel, 2,000 points (s)",
        "Ratio for 1,000",
        "Ratio for 2,000");
    for (KnownProblem problem :
        List.of(
            KnownProblems.PEAKED,
            KnownProblems.TORUS,
            KnownProblems.ROTATIONS,
            KnownProblems.NINE)) {
      RiemannStein job = problem.job(factory);
      double tuned = seconds(job);
      double larger = seconds(job.set("points", "{type: auto, count: 2000}"));
      double stated =
          seconds(job.set("points", "{type: auto, count: 2000}").set("kernel", "matern"));
      Benchmarks.row(problem.name(), tuned, larger, stated, tuned / stated, larger / stated);
    }
  }

  private static double seconds(RiemannStein job) {
    return Benchmarks.median(
        IntStream.range(0, 7)
            .mapToDouble(run -> requireNonNull(job.run().timings().get("estimate"))));
  }
}
