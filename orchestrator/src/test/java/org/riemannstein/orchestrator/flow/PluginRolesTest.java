package org.riemannstein.orchestrator.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.multibindings.MapBinder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.orchestrator.SmallJobs;

/**
 * A host's own method, emulator and query. The truth is Langevin's function of the concentration,
 * 2.
 */
class PluginRolesTest {
  private static final double TRUTH = SmallJobs.langevin(2);
  private static final String JOB =
      "{manifold: sphere, density: {type: expression, log: 2 * x3}, points: {count: 200},"
          + " integrands: {z: x3}}";

  private static <P extends Plugin> RiemannStein with(Class<P> role, P plugin) {
    return Guice.createInjector(
            new RiemannSteinModule(),
            binder ->
                MapBinder.newMapBinder(binder, String.class, role)
                    .addBinding(plugin.name())
                    .toInstance(plugin))
        .getInstance(RiemannStein.Factory.class)
        .parse(JOB);
  }

  /** A method that is sure of one value for every mean. */
  private static MethodPlugin sure(double value, int priority) {
    return new MethodPlugin("sure", "Gives one value.") {
      @Override
      public int priority() {
        return priority;
      }

      @Override
      public Optional<Integrator> start(MethodRequest request) {
        return Optional.of(
            new Integrator() {
              private int count;

              @Override
              public void track(List<Observable> functions) {
                count = functions.size();
              }

              @Override
              public List<Integral> integrals() {
                return Collections.nCopies(count, new Integral(value, 2e-13, 0.4, false));
              }

              @Override
              public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
                consumer.accept(List.of(request.peaks().get(0).point()), new double[] {1});
              }
            });
      }
    };
  }

  @Test
  void aMethodThatIsNamedGivesTheValue() {
    Result result = with(MethodPlugin.class, sure(TRUTH, 0)).set("method", "sure").run();
    assertThat(result.estimate("z").method()).isEqualTo("sure");
    assertThat(result.estimate("z").value()).isEqualTo(TRUTH);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aConfidentMethodThatIsWrongNeverOverrulesTheSteinFitInSilence() {
    for (String method : List.of("auto", "sure")) {
      Result result = with(MethodPlugin.class, sure(0.463, 100)).set("method", method).run();
      assertThat(result.warnings()).extracting(Warning::code).containsExactly("methods-disagree");
      assertThat(result.estimate("z").value())
          .isCloseTo(TRUTH, within(1.001 * result.estimate("z").margin()));
    }
  }

  @Test
  void everyBuiltInMethodCanBeNamedAndCoversTheTruth() {
    for (String method : List.of("stein", "cubature", "importance-sampling", "average")) {
      Estimate estimate =
          SmallJobs.FACTORY
              .parse(JOB)
              .set("points", "{type: hmc, count: 300}")
              .set("method", method)
              .run()
              .estimate("z");
      assertThat(estimate.method()).isEqualTo(method);
      assertThat(estimate.value()).as(method).isCloseTo(TRUTH, within(estimate.margin() + 1e-15));
    }
  }

  @Test
  void aMethodThatCannotServeIsRefusedWithItsCure() {
    RiemannStein job = SmallJobs.FACTORY.parse(JOB);
    assertThatThrownBy(job.set("method", "average")::run)
        .hasMessageContaining("points that are draws");
    assertThatThrownBy(
            job.set("method", "cubature").set("manifold", "{type: sphere, dimension: 7}")::run)
        .hasMessageContaining("up to 4 dimensions");
  }

  @Test
  void aQueryAddsItsFigure() {
    QueryPlugin height =
        new QueryPlugin("height", "The mean height.") {
          @Override
          public QueryAnswer answer(QueryRequest request) {
            return QueryAnswer.of(
                Map.of(
                    "height", request.measure().means(List.of(Observables.coordinate(2))).get(0)));
          }
        };
    Summary summary = with(QueryPlugin.class, height).summary();
    assertThat(summary.figures().get("height").value()).isCloseTo(TRUTH, within(1e-8));
    assertThat(summary.toJson()).contains("\"height\"");
  }

  @Test
  void anEmulatorsErrorReachesEveryMargin() {
    EmulatorPlugin known =
        new EmulatorPlugin("known", "Knows the density.") {
          @Override
          public int maxDimension() {
            return 2;
          }

          @Override
          public Emulator emulate(EmulationRequest request) {
            return new Emulator() {
              @Override
              public ModelError error(Supplier<List<double[]>> draws) {
                return () -> 0.01;
              }

              @Override
              public long evaluations() {
                return request.calls();
              }

              @Override
              public double logDensity(double[] point) {
                return 2 * point[2];
              }

              @Override
              public double[] score(double[] point) {
                return new double[] {0, 0, 2};
              }
            };
          }
        };
    RiemannStein job = with(EmulatorPlugin.class, known).set("emulator", "known").budget(100);
    assertThat(job.run().estimate("z").margin()).isBetween(0.002, 0.01);
    assertThat(job.summary().quantities().get("z").mean().margin()).isBetween(0.002, 0.01);
  }
}
