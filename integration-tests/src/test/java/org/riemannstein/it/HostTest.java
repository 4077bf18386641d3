package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.multibindings.MapBinder;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;
import org.riemannstein.manifold.euclidean.Euclidean;

class HostTest {
  @Test
  void aThousandConcurrentRunsAgreeAndLeakNoThreadOrMatrix() throws Exception {
    Set<Matrix> open = ConcurrentHashMap.newKeySet();
    ExecutorService pool = Executors.newFixedThreadPool(3);
    try {
      double[][] draws =
          new SplittableRandom(1)
              .doubles(310, -4, 4)
              .mapToObj(x -> new double[] {x})
              .toArray(double[][]::new);
      RiemannStein job =
          Guice.createInjector(
                  new RiemannSteinModule(),
                  binder ->
                      MapBinder.newMapBinder(binder, String.class, LinearAlgebraPlugin.class)
                          .addBinding("counting")
                          .toInstance(ScaleTest.counting(open)))
              .getInstance(RiemannStein.Factory.class)
              .on(Euclidean.ofDimension(1))
              .points(
                  draws,
                  Arrays.stream(draws).map(x -> Vectors.times(-1, x)).toArray(double[][]::new))
              .kernel(Spec.of("matern").with("scale", 5))
              .integrand("f", x -> x[0] * x[0])
              .executor(pool, 2);
      double first = job.run().estimate("f").value();
      // The variance of a standard normal.
      assertThat(first).isCloseTo(1, within(1e-3));
      int threads = ManagementFactory.getThreadMXBean().getThreadCount();
      // The runs fill the pool that they would take helpers from, which must not block them.
      for (Future<Double> value :
          pool.invokeAll(
              Collections.<Callable<Double>>nCopies(1000, () -> job.run().estimate("f").value()))) {
        assertThat(value.get()).isEqualTo(first);
      }
      assertThat(open).isEmpty();
      assertThat(ManagementFactory.getThreadMXBean().getThreadCount())
          .isLessThanOrEqualTo(threads + 3);
    } finally {
      pool.shutdown();
    }
  }
}
