package org.riemannstein.orchestrator.flow;

import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.Capable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.core.space.Consistency;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.orchestrator.run.CallerDensity;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.PointsStage;
import org.riemannstein.pipeline.ResultStage;
import org.riemannstein.pipeline.Round;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.Task;
import org.riemannstein.pipeline.ValuesStage;

/**
 * Adapts the flow's own steps to the stage interfaces, so that a host's replacement can call them.
 */
final class StandardStages
    implements ModelStage,
        SurveyStage,
        PointsStage,
        ValuesStage,
        FitStage,
        CheckStage,
        ResultStage {
  @Override
  public Model open(Task task, Density density) {
    return new CountingModel(
        task.manifold(),
        density,
        density.as(CallerDensity.class).map(CallerDensity::spent).orElse(0),
        ability(task, Session.class).callLimit());
  }

  @Override
  public Survey survey(Task task, Model model, RandomGenerator random) {
    return ModeSearch.survey(task.manifold(), model, random);
  }

  @Override
  public PointRows place(Task task, SamplingRequest request) {
    Job job = ability(task, Session.class).job();
    Optional<SuppliedPoints> supplied = job.sampler().as(SuppliedPoints.class);
    if (supplied.isPresent()) {
      return supplied.get().load(job.pointColumns());
    }
    Points points = job.sampler().sample(request);
    Consistency.requireOn(job.manifold(), points);
    return PointRows.of(
        points.origin() == Points.Origin.CHAIN
            ? points.withStatistic(
                "effectiveSampleSize", Autocorrelation.effectiveSizes(points).getMin())
            : points);
  }

  @Override
  public Map<String, double[]> evaluate(Round round) {
    return ability(round, SampledRound.class).values();
  }

  @Override
  public Answers fit(Round round, Map<String, double[]> values) {
    return SteinFit.deferred(ability(round, SampledRound.class), values);
  }

  @Override
  public Answers check(Round round, Map<String, double[]> values, Answers fitted) {
    return SteinFit.checked(
        ability(round, SampledRound.class), values, ability(fitted, RoundAnswers.class));
  }

  @Override
  public Result report(Round round, Map<String, double[]> values, Answers checked) {
    return RunResult.of(
        ability(round, SampledRound.class), values, ability(checked, RoundAnswers.class));
  }

  private static <T> T ability(Capable given, Class<T> needed) {
    return given
        .as(needed)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "a standard stage was given a "
                        + given.getClass().getName()
                        + "; hand on what the framework gave, or a wrapper whose as() asks it"));
  }
}
