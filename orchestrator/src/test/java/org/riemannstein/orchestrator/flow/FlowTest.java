package org.riemannstein.orchestrator.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.orchestrator.SmallJobs;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.ValuesStage;

/** The truth is the mean, 2, of the normal density used. */
class FlowTest {
  private static final FlatSpace LINE = () -> 1;

  /** ψ(u) = exp(−u). */
  private static final RadialKernel GAUSSIAN =
      block -> {
        for (int k = 0; k <= 2 * block.order(); k++) {
          double sign = k % 2 == 0 ? 1 : -1;
          block.math().exp(block.squaredDistances(), -0.5, block.term(k), block.count());
          block.math().affine(block.term(k), sign, 0, block.term(k), block.count());
          for (int power = block.order(); power < k; power++) {
            block
                .math()
                .multiply(block.term(k), block.squaredDistances(), block.term(k), block.count());
          }
        }
      };

  private static RiemannStein job(com.google.inject.Module replacement) {
    return Guice.createInjector(Modules.override(new RiemannSteinModule()).with(replacement))
        .getInstance(RiemannStein.Factory.class)
        .on(LINE)
        .set("density", "{type: expression, log: -(x1 - 2)^2 / 2}")
        .set("points.count", "40")
        .kernel(GAUSSIAN.withScales(2))
        .integrand("x", "x1");
  }

  @Test
  void aToleranceSurveysOnceAndEvaluatesNoPlaceTwice() {
    AtomicInteger surveys = new AtomicInteger();
    List<Double> places = new ArrayList<>();
    Result result =
        job(binder -> {
              Provider<SurveyStage> standard =
                  binder.getProvider(
                      Key.get(SurveyStage.class, Names.named(RiemannSteinModule.NAME)));
              binder
                  .bind(SurveyStage.class)
                  .toInstance(
                      (task, model, random) -> {
                        surveys.incrementAndGet();
                        return standard.get().survey(task, model, random);
                      });
            })
            .density(
                x -> {
                  places.add(x[0]);
                  return -Math.pow(x[0] - 2, 2) / 2;
                })
            .tolerance(1e-30, 160)
            .run();
    assertThat(result.points().count()).isEqualTo(160);
    assertThat(result.estimate("x").value()).isCloseTo(2, within(1e-6));
    assertThat(surveys).hasValue(1);
    assertThat(places).doesNotHaveDuplicates().hasSize((int) result.densityEvaluations());
    assertThat(result.toJson()).contains("\"density\" : " + places.size());
  }

  @Test
  void aHostCanSupplyTheValues() {
    ValuesStage doubled =
        round -> Map.of("x", round.distinctPoints().stream().mapToDouble(x -> 2 * x[0]).toArray());
    assertThat(
            job(binder -> binder.bind(ValuesStage.class).toInstance(doubled))
                .run()
                .estimate("x")
                .value())
        .isCloseTo(4, within(1e-5));
  }

  @Test
  void aHostCanSupplyTheFit() {
    FitStage firstPoint =
        (round, values) ->
            round.answers(
                Map.of("x", Fit.of(values.get("x")[0], () -> Vectors.axis(40, 0)).withMargin(1)));
    Estimate estimate =
        job(binder -> binder.bind(FitStage.class).toInstance(firstPoint)).run().estimate("x");
    // The design begins at the mode.
    assertThat(estimate.value()).isCloseTo(2, within(1e-3));
    assertThat(estimate.estimator().type()).isEqualTo("java");
  }

  @Test
  void aStageThatLeavesOutAnIntegrandIsRefused() {
    assertThatThrownBy(
            () -> job(binder -> binder.bind(ValuesStage.class).toInstance(round -> Map.of())).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("[x]");
  }

  private static <S> Provider<S> standard(com.google.inject.Binder binder, Class<S> stage) {
    return binder.getProvider(Key.get(stage, Names.named(RiemannSteinModule.NAME)));
  }

  /** Tilting the normal density by exp(x) moves its mean by 1. */
  @Test
  void aHostsDensityIsObeyedUnderEmulation() {
    Result result =
        job(binder -> {
              Provider<ModelStage> standard = standard(binder, ModelStage.class);
              binder
                  .bind(ModelStage.class)
                  .toInstance(
                      (task, density) ->
                          standard.get().open(task, x -> density.logDensity(x) + x[0]));
            })
            .budget(60)
            .run();
    assertThat(result.densityEvaluations()).isEqualTo(60);
    assertThat(result.estimate("x").value()).isCloseTo(3, within(1e-4));
  }

  @Test
  void replacingTheCheckKeepsTheEmulatorsError() {
    com.google.inject.Module unchecked =
        binder -> {
          binder
              .bind(FitStage.class)
              .toInstance(
                  (round, values) ->
                      round.answers(Map.of("x", Fit.of(2, () -> new double[40]).withMargin(0))));
          binder.bind(CheckStage.class).toInstance((round, values, fitted) -> fitted);
        };
    assertThat(job(unchecked).run().estimate("x").margin()).isZero();
    assertThat(job(unchecked).budget(20).run().estimate("x").margin()).isGreaterThan(1e-3);
  }

  @Test
  void replacingTheCheckGivesTheFullFit() {
    RiemannStein job =
        Guice.createInjector(
                Modules.override(new RiemannSteinModule())
                    .with(
                        binder ->
                            binder
                                .bind(CheckStage.class)
                                .toInstance((round, values, fitted) -> fitted)))
            .getInstance(RiemannStein.Factory.class)
            .parse(
                "{manifold: sphere, density: {type: expression, log: 10 * x3}, points: {count:"
                    + " 400}, integrands: {z: x3}}");
    Result result = job.run();
    assertThat(result.backend().toString()).doesNotContain("brief search");
    assertThat(result.estimate("z").value()).isCloseTo(SmallJobs.langevin(10), within(1e-7));
  }

  @Test
  void aSummaryReportsItsProgressToTheEnd() {
    List<Double> fractions = new ArrayList<>();
    job(binder -> {})
        .progress(
            (stage, fraction) -> {
              synchronized (fractions) {
                fractions.add(fraction);
              }
            })
        .summary();
    assertThat(fractions).endsWith(1.0);
  }
}
