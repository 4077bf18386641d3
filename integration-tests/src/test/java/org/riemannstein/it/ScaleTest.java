package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.MapMaker;
import com.google.inject.Guice;
import com.google.inject.multibindings.MapBinder;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.linalg.openblas.OpenBlasPlugin;
import org.riemannstein.report.Report;

class ScaleTest {
  @Test
  void manyPointsSwitchToLowRankWhoseWeightsAndReportStillWork(@TempDir Path folder)
      throws IOException {
    Result result =
        Jobs.of(
                "density",
                Jobs.NORTH,
                "points",
                "{type: metropolis, count: 60000}",
                "integrands",
                "{z: x3}")
            .run();
    Estimate estimate = result.estimate("z");
    assertThat(estimate.estimator().type()).isEqualTo("low-rank");
    Jobs.assertHolds(estimate, Jobs.langevin(1), 1e-7);
    assertThat(
            Vectors.dot(
                estimate.weights(),
                IntStream.range(0, 60_000)
                    .mapToDouble(i -> result.points().coordinate(i, 2))
                    .toArray()))
        .isCloseTo(Jobs.langevin(1), within(1e-7));
    assertThat(estimate.interpolant().orElseThrow().applyAsDouble(new double[] {0.6, 0, 0.8}))
        .isCloseTo(0.8, within(1e-5));
    Report.of(result).write(folder.resolve("page.html"));
    assertThat(Files.size(folder.resolve("page.html"))).isLessThan(500_000);
  }

  /** Every fold shares this bias. The truth is the ratio of two von Mises–Fisher constants. */
  @ParameterizedTest
  @ValueSource(ints = {2, 6, 7})
  void lowRankCoversTheBiasOfBareTails(int seed) {
    Estimate estimate =
        Jobs.of(
                "density",
                Jobs.NORTH,
                "density.concentration",
                "10",
                "points",
                "{type: exact, count: 20000}",
                "estimator",
                "{type: low-rank, operator: gradient-free, tempering: 0.5}",
                "integrands",
                "{f: exp(x3)}")
            .seed(seed)
            .run()
            .estimate("f");
    double truth = 10 / 11.0 * Math.sinh(11) / Math.sinh(10);
    assertThat(estimate.value()).isCloseTo(truth, within(estimate.margin()));
    assertThat(estimate.margin()).isLessThan(1e-4);
  }

  @Test
  void lowRankCoversItsBiasOnPointsThatAreNotDraws() {
    Jobs.assertHolds(
        Jobs.simple()
            .set("density.concentration", "8")
            .set("points.count", "4000")
            .set("estimator", "{type: low-rank, rank: 30}")
            .run()
            .estimate("z"),
        Jobs.langevin(8),
        0.1);
  }

  @Test
  void anInterruptStopsTheRunAndFreesEveryMatrix() {
    Set<Matrix> open = ConcurrentHashMap.newKeySet();
    RiemannStein.Factory factory =
        Guice.createInjector(
                new RiemannSteinModule(),
                binder ->
                    MapBinder.newMapBinder(binder, String.class, LinearAlgebraPlugin.class)
                        .addBinding("counting")
                        .toInstance(counting(open)))
            .getInstance(RiemannStein.Factory.class);
    Thread caller = Thread.currentThread();
    AtomicInteger tiles = new AtomicInteger();
    AtomicInteger heldThen = new AtomicInteger();
    RiemannStein job =
        factory
            .on(Spec.of("sphere"))
            .set("density", Jobs.NORTH)
            .set("points", "{type: fibonacci, count: 3000}")
            .set("kernel", "matern")
            .integrand("z", "x3")
            .progress(
                (stage, fraction) -> {
                  if (stage.equals("factoring") && tiles.incrementAndGet() == 5) {
                    heldThen.set(open.size());
                    caller.interrupt();
                  }
                });
    assertThatThrownBy(job::run).isInstanceOf(RunInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(heldThen.get()).isGreaterThanOrEqualTo(5);
    assertThat(tiles.get()).isLessThanOrEqualTo(5 + Runtime.getRuntime().availableProcessors());
    assertThat(open).isEmpty();
  }

  /** Wraps OpenBLAS, and keeps the set of matrices that are not yet closed. */
  static LinearAlgebraPlugin counting(Set<Matrix> open) {
    LinearAlgebra real = new OpenBlasPlugin().load();
    Map<Object, Matrix> unwrapped = new MapMaker().weakKeys().makeMap();
    LinearAlgebra wrapper =
        (LinearAlgebra)
            Proxy.newProxyInstance(
                LinearAlgebra.class.getClassLoader(),
                new Class<?>[] {LinearAlgebra.class},
                (algebra, call, given) -> {
                  Object made = call.invoke(real, given);
                  if (!(made instanceof Matrix matrix)) {
                    return made;
                  }
                  open.add(matrix);
                  Object proxy =
                      Proxy.newProxyInstance(
                          Matrix.class.getClassLoader(),
                          new Class<?>[] {Matrix.class},
                          (self, method, arguments) -> {
                            open.removeIf(
                                held -> held == matrix && method.getName().equals("close"));
                            return method.invoke(
                                matrix,
                                arguments == null
                                    ? null
                                    : Arrays.stream(arguments)
                                        .map(
                                            each ->
                                                each instanceof Matrix ? unwrapped.get(each) : each)
                                        .toArray());
                          });
                  unwrapped.put(proxy, matrix);
                  return proxy;
                });
    return new LinearAlgebraPlugin("counting", "") {
      @Override
      public LinearAlgebra load() {
        return wrapper;
      }
    };
  }
}
