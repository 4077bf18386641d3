package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;
import org.riemannstein.manifold.sphere.Sphere;

/**
 * Under the log density 12 log(1 + z) on the sphere, (1 + z) / 2 is Beta(13, 1), so z has the mean
 * 6/7.
 */
class EmulationTest {
  private static final double MEAN = 6 / 7.0;

  private record Stub(Function<double[], Reply> model, boolean hasGradient, List<String> outputs)
      implements Simulator {
    @Override
    public String identity() {
      return "stub";
    }

    @Override
    public Connection start() {
      return new Connection() {
        @Override
        public void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver) {
          IntStream.range(0, places.size())
              .forEach(i -> receiver.accept(model.apply(places.get(i)), i));
        }

        @Override
        public void close() {}
      };
    }
  }

  private static Simulator.Reply reply(double[] x, double noise) {
    return new Simulator.Reply(12 * Math.log1p(x[2]) + noise, new double[0], new double[0], "");
  }

  private static RiemannStein job(Simulator simulator, int budget) {
    return Jobs.FACTORY
        .on(Sphere.ofDimension(2))
        .ambientDensity(simulator)
        .budget(budget)
        .set("points.count", "200")
        .integrand("z", "x3");
  }

  private static RiemannStein job(Function<double[], Simulator.Reply> model, int budget) {
    return job(new Stub(model, false, List.of()), budget);
  }

  private static void assertCovers(Result result, String name, double truth, double widest) {
    assertThat(result.estimate(name).value())
        .isCloseTo(truth, within(result.estimate(name).margin()));
    assertThat(result.estimate(name).margin()).isLessThan(widest);
  }

  /** The mean of ((1 + z) / 2)² is 13/15. */
  @Test
  void gradientsAndOutputsAreUsed() {
    Result result =
        job(
                new Stub(
                    x ->
                        new Simulator.Reply(
                            12 * Math.log1p(x[2]),
                            new double[] {0, 0, 12 / (1 + x[2])},
                            new double[] {(1 + x[2]) / 2},
                            ""),
                    true,
                    List.of("share")),
                60)
            .integrand("square", "share^2")
            .run();
    assertCovers(result, "z", MEAN, 1e-6);
    assertCovers(result, "square", 13 / 15.0, 1e-4);
    assertThat(result.densityEvaluations()).isEqualTo(60);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aToleranceEndsTheCallsEarly() {
    Result result = job(x -> reply(x, 0), 400).tolerance(1e-3).run();
    assertCovers(result, "z", MEAN, 1e-3);
    assertThat(result.densityEvaluations()).isLessThan(100);
  }

  @Test
  void noiseWidensTheMarginAndWarns() {
    SplittableRandom random = new SplittableRandom(1);
    Result result = job(x -> reply(x, 0.2 * random.nextGaussian()), 100).run();
    assertCovers(result, "z", MEAN, 0.05);
    assertThat(result.warnings()).extracting(Warning::code).contains("rough-density");
  }

  @Test
  void failuresWhereTheMassLiesWidenTheMargin() {
    Result result =
        job(x -> x[0] > 0.3 ? Simulator.Reply.failed("it diverged") : reply(x, 0), 80)
            .integrand("x", "x1")
            .run();
    assertCovers(result, "x", 0, 1);
    assertThat(result.warnings())
        .extracting(Warning::code)
        .contains("failed-calls", "unexplored-mass");
  }

  @Test
  void tooFewCallsGiveAWideMarginAndWarn() {
    Result result = job(x -> reply(x, 0), 25).run();
    assertThat(result.estimate("z").margin()).isGreaterThan(0.03);
    assertThat(result.warnings()).extracting(Warning::code).contains("unexplored-mass");
  }

  /** The integral is 2π 2¹³ / 13, and the radius follows from the Beta distribution's quantile. */
  @Test
  void aSummaryIncludesTheModelsError() {
    Summary summary = job(x -> reply(x, 0), 80).summary();
    Figure evidence = summary.logEvidence().orElseThrow();
    assertThat(evidence.value())
        .isCloseTo(Math.log(2 * Math.PI * 8192 / 13), within(evidence.margin()));
    assertThat(evidence.margin()).isBetween(1e-8, 1e-3);
    Figure radius = summary.factors().get("x").radius();
    assertThat(radius.value())
        .isCloseTo(
            Math.toDegrees(Math.acos(2 * Math.pow(0.05, 1 / 13.0) - 1)), within(radius.margin()));
    assertThat(summary.densityEvaluations()).isEqualTo(80);
  }
}
