package org.riemannstein.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.SteinKernel;

/**
 * Stein kernel values a second on one thread, for each manifold and kernel, with and without the
 * Vector API.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 700, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class PairRates {
  private static final int BLOCK = 128;
  private static final String MATERN = "{type: matern, smoothness: 3.5}";

  /** A manifold and a kernel, with a bar between. */
  @Param("sphere | " + MATERN)
  public String pairing = "";

  private SteinKernel.@Nullable Block block;

  /** Lays out one block, through an estimator that only keeps it. */
  @Setup
  public void layOut() {
    List<String> parts = Splitter.on(" | ").splitToList(pairing);
    RiemannStein.on(Spec.of("sphere"))
        .set("manifold", parts.get(0))
        .set("kernel", parts.get(1))
        .set("density", "{type: expression, log: '-dot(x, x)'}")
        .set("points", "{type: metropolis, count: 4000}")
        .integrand("one", x -> 1)
        .estimator(
            problem -> {
              block = problem.steinKernel().block(IntStream.range(0, BLOCK).toArray());
              return List.of(Fit.of(1, () -> new double[problem.size()]));
            })
        .run();
  }

  /** Pairs the block with itself. */
  @Benchmark
  @OperationsPerInvocation(BLOCK * BLOCK)
  public void pairs(Blackhole sink) {
    requireNonNull(block).columns(block, (column, values) -> sink.consume(values));
  }

  static void run(List<String> pairings) throws RunnerException {
    Benchmarks.header("Manifold", "Kernel", "Vector (million pairs/s)", "Plain", "Ratio");
    for (String pairing : pairings.isEmpty() ? standard() : pairings) {
      double vector =
          rate(
              pairing,
              "--add-modules=jdk.incubator.vector",
              "-XX:CompileCommand=quiet",
              "-XX:CompileCommand=dontinline,org.riemannstein.numerics.simd.Vector*::*");
      double plain = rate(pairing, "-XX:+UseSerialGC");
      Benchmarks.row(
          pairing.replace("type: ", "").replaceAll("[{}]", ""), vector, plain, vector / plain);
    }
  }

  private static List<String> standard() {
    Stream<String> kernels =
        Stream.of(
            MATERN,
            "{type: wendland, order: 3}",
            "{type: brauchart, smoothness: 4.5}",
            "gaussian",
            "inverse-multiquadric");
    Stream<String> manifolds =
        Stream.of(
            "{type: sphere, dimension: 9}",
            "torus",
            "cap",
            "{type: euclidean, dimension: 4}",
            "positive",
            "interval",
            "{type: product, factors: {a: sphere, b: positive}}",
            "rotations",
            "{type: stiefel, rows: 4, columns: 2}",
            "{type: grassmann, size: 4, rank: 2}");
    return Stream.concat(
            kernels.map(kernel -> "sphere | " + kernel),
            manifolds.map(manifold -> manifold + " | " + MATERN))
        .toList();
  }

  private static double rate(String pairing, String... javaOptions) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(PairRates.class.getName())
                    .param("pairing", pairing)
                    .jvmArgs(javaOptions)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    return result.getPrimaryResult().getScore() / 1e6;
  }
}
