package org.riemannstein.orchestrator.stage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.summary.DrawsMeasure;
import org.riemannstein.core.summary.Measure;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.RunEstimate;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.ResultStage;
import org.riemannstein.pipeline.Round;

/** Puts the answers in the user's terms, and records what the framework chose. */
final class StandardResult implements ResultStage {
  @Override
  public Result report(Round round, Map<String, double[]> values, Answers checked) {
    SampledRound sampled = SampledRound.of(round);
    Session session = sampled.task();
    RoundAnswers answers = RoundAnswers.of(checked);
    checked.warnings().forEach(session::warn);
    session
        .job()
        .goal()
        .shortfall(
            checked.fits().values(),
            round.points().count(),
            sampled.target().emulator().isPresent() || sampled.target().hasRunOut())
        .ifPresent(session::warn);
    Map<String, RunEstimate> estimates = new LinkedHashMap<>();
    for (IntegrandValues integrand : session.evaluators()) {
      Answer answer = answers.get(integrand.name());
      estimates.put(
          integrand.name(),
          new RunEstimate(
              answer.fit(),
              answer.superseded(),
              sampled.sample(),
              answer.kernel().map(Chosen::spec),
              answer.estimator(),
              IntegrandValues.average(
                  sampled.sample(), requireNonNull(values.get(integrand.name()))),
              Math.max(sampled.sample().size(), integrand.evaluations())));
    }
    return new RunResult(
        sampled
            .target()
            .finish(
                sampled.sample(),
                sampled.engine(),
                choices(session.job(), round.points().count(), answers)),
        estimates,
        sampled.rows(),
        posterior(sampled));
  }

  private static Posterior posterior(SampledRound round) {
    Session session = round.task();
    Measure own =
        new DrawsMeasure(
            round.sample(),
            Optional.of(
                FoundPosterior.fitter(session, round.sample(), round.diagnosis(), warning -> {})),
            round.diagnosis().areTrueDraws());
    return new FoundPosterior(
        session,
        Stream.concat(
                round.target().finishedRule().stream(),
                Stream.of(own)
                    .filter(
                        any ->
                            round.target().emulator().isEmpty()
                                || round.target().integrator().isEmpty()))
            .toList());
  }

  /**
   * Returns the job's keys that record what the framework chose, so that the job runs again without
   * a search.
   */
  private static Map<String, Object> choices(Job job, int count, RoundAnswers answers) {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (job.goal().grows() && job.record().written().get("points") instanceof Map<?, ?> points) {
      keys.put(
          "points",
          ImmutableMap.builder()
              .putAll(points)
              .put(SamplerPlugin.COUNT.name(), count)
              .buildKeepingLast());
    }
    List<Spec> estimators =
        answers.byName().values().stream().map(Answer::estimator).distinct().toList();
    if (job.method().kernel().isPresent() && job.choices().isEmpty() && estimators.size() == 1) {
      keys.put("estimator", estimators.get(0).toMap());
      return keys;
    }
    Map<String, Object> choices = new LinkedHashMap<>();
    answers
        .byName()
        .forEach(
            (name, answer) -> {
              if (answer.isWhole() && answer.kernel().isPresent()) {
                choices.put(
                    name,
                    ImmutableMap.of(
                        "kernel",
                        answer.kernel().get().spec().toMap(),
                        "estimator",
                        answer.estimator().toMap(),
                        "method",
                        job.isAutomatic(name) ? "auto" : "stein"));
              }
            });
    keys.put("choices", ImmutableMap.copyOf(choices));
    return keys;
  }
}
