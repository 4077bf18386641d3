package org.riemannstein.orchestrator.stage;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.checks.Invariance;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.core.emulation.Emulator;
import org.riemannstein.core.emulation.Oracle;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.core.sample.Autocorrelation;
import org.riemannstein.orchestrator.run.CallerDensity;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.PointsStage;
import org.riemannstein.pipeline.Round;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.Task;
import org.riemannstein.pipeline.ValuesStage;

/** The standard stages before the fit. Each only hands the job's own parts to the mathematics. */
final class Preparation implements ModelStage, SurveyStage, PointsStage, ValuesStage {
  @Override
  public Model open(Task task, Density density) {
    Optional<Oracle> oracle = Session.of(task).oracle();
    return oracle.isPresent()
        ? Emulation.open(Session.of(task), oracle.get())
        : new CountingModel(
            task.manifold(),
            density,
            density.as(CallerDensity.class).map(CallerDensity::spent).orElse(0),
            task.budget().orElse(Long.MAX_VALUE));
  }

  @Override
  public Survey survey(Task task, Model model, RandomGenerator random) {
    Survey survey = ModeSearch.survey(task.manifold(), model, random);
    Optional<String> fault =
        model.has(Emulator.class)
            ? Optional.empty()
            : new Invariance(task.manifold(), model).faultAt(survey);
    if (fault.isPresent()) {
      throw new InvalidInputException("the density " + fault.get());
    }
    return survey;
  }

  @Override
  public PointRows place(Task task, SamplingRequest request) {
    Session session = Session.of(task);
    Optional<SuppliedPoints> supplied = session.job().sampler().as(SuppliedPoints.class);
    if (supplied.isPresent()) {
      return supplied
          .get()
          .load(
              session.evaluators().stream()
                  .flatMap(evaluator -> evaluator.columns().stream())
                  .collect(ImmutableSet.toImmutableSet()));
    }
    Points points = session.job().sampler().sample(request);
    return PointRows.of(
        points.origin() == Points.Origin.CHAIN
            ? points.withStatistic(
                "effectiveSampleSize", Autocorrelation.effectiveSizes(points).getMin())
            : points);
  }

  @Override
  public Map<String, double[]> evaluate(Round round) {
    SampledRound sampled = SampledRound.of(round);
    Session session = sampled.task();
    IntFunction<double[]> places =
        IntegrandValues.placesOf(sampled.sample(), session.evaluators().size());
    return session.timed(
        "integrands",
        () ->
            session.evaluators().stream()
                .collect(
                    ImmutableMap.toImmutableMap(
                        IntegrandValues::name,
                        integrand ->
                            integrand.at(
                                sampled.sample(),
                                places,
                                sampled.rows().columns(),
                                session.workers()))));
  }
}
