package org.riemannstein.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.points.Points;

/**
 * How often {@code test} rejects at 5%, when the points come from the density and when they do not.
 */
final class TestLevel {
  private static final int REPEATS = 200;

  private TestLevel() {}

  static void run() {
    RiemannStein.Factory factory = RiemannStein.factory();
    Benchmarks.header(
        "Points, from κ = 4 on S²", "Against κ = 4 (level)", "Against κ = 5", "Against κ = 6");
    for (String points :
        List.of(
            "{type: exact, count: 400}",
            "{type: hmc, count: 1000}",
            "{type: metropolis, count: 2000}")) {
      int[] rejected = new int[3];
      for (int seed = 1; seed <= REPEATS; seed++) {
        Points drawn = job(factory, 4).set("points", points).seed(seed).thin(1).points();
        double[][] draws =
            IntStream.range(0, drawn.count()).mapToObj(drawn::point).toArray(double[][]::new);
        for (int k = 0; k < rejected.length; k++) {
          rejected[k] +=
              job(factory, 4 + k).points(draws).seed(seed).test().pValue() <= 0.05 ? 1 : 0;
        }
      }
      Benchmarks.row(
          Stream.concat(
                  Stream.of("`" + points + "`"),
                  Arrays.stream(rejected).mapToObj(count -> 100.0 * count / REPEATS + "%"))
              .toArray());
    }
  }

  private static RiemannStein job(RiemannStein.Factory factory, double concentration) {
    return factory
        .on(Spec.of("sphere"))
        .density(
            Spec.of("von-mises-fisher")
                .with("mean", new double[] {0, 0, 1})
                .with("concentration", concentration));
  }
}
