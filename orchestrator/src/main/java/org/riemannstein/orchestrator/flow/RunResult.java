package org.riemannstein.orchestrator.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.Spec;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.method.ReconciledMeasure;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.PeriodicNames;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.orchestrator.run.RunEstimate;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.OutputFile;
import org.riemannstein.output.WeightsCsv;

/** The result of {@code run}. */
final class RunResult extends BaseOutcome implements Result {
  private final Map<String, RunEstimate> estimates;
  private final PointRows rows;
  private final Posterior posterior;

  /** Puts a round's answers in the user's terms, and records what the framework chose. */
  static Result of(SampledRound round, Map<String, double[]> values, RoundAnswers answers) {
    Session session = round.task();
    Sample sample = round.sample();
    answers.warnings().forEach(session::warn);
    session
        .job()
        .goal()
        .shortfall(
            RoundAnswers.figuresOf(answers).values(),
            round.points().count(),
            !round.target().canGainFromPoints())
        .ifPresent(session::warn);
    Map<String, Answer> figures = answers.figures();
    Map<String, RunEstimate> estimates = new LinkedHashMap<>();
    for (IntegrandValues integrand : round.target().integrands()) {

      estimates.put(
          integrand.name(),
          new RunEstimate(
              requireNonNull(figures.get(integrand.name())),
              Suppliers.memoize(() -> requireNonNull(answers.byName().get(integrand.name()))),
              sample,
              IntegrandValues.average(sample, requireNonNull(values.get(integrand.name()))),
              Math.max(sample.size(), integrand.evaluations())));
    }

    for (Map.Entry<String, Double> angle : session.job().periods().entrySet()) {
      RunEstimate cos = estimates.remove(PeriodicNames.wave("cos", angle.getKey()));
      RunEstimate sin = estimates.remove(PeriodicNames.wave("sin", angle.getKey()));
      if (cos != null && sin != null) {
        estimates.put(
            angle.getKey(),
            sin.asCircular(
                cos,
                angle.getValue(),
                Doubles.min(requireNonNull(values.get(angle.getKey()))) < 0));
      }
    }
    return new RunResult(
        round
            .target()
            .finish(
                sample,
                () -> answers.full().get().engine(),
                () -> choices(session.job(), round.points().count(), answers)),
        estimates,
        round.rows(),
        new FoundPosterior(session, () -> measure(round)));
  }

  private static Measure measure(SampledRound round) {
    RunningMethod own = Methods.ofOwnPoints(round, warning -> {});
    return new ReconciledMeasure(
            round.method().orElse(own),
            round.integrator().map(any -> own),
            round.modelError(),
            function -> false,
            warning -> {})
        .finished();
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

  private RunResult(
      Provenance provenance,
      Map<String, RunEstimate> estimates,
      PointRows rows,
      Posterior posterior) {
    super(provenance);
    this.posterior = posterior;
    this.estimates = ImmutableMap.copyOf(estimates);
    this.rows = rows;
  }

  @Override
  public Map<String, Estimate> estimates() {
    return Collections.unmodifiableMap(estimates);
  }

  @Override
  public void writeWeights(Path file) {
    OutputFile.checked(file, inputs())
        .write(
            writer ->
                WeightsCsv.write(
                    manifold(),
                    rows,
                    ImmutableMap.copyOf(Maps.transformValues(estimates, Estimate::weights)),
                    writer));
  }

  @Override
  protected Map<String, Object> fields() {
    return Map.of("estimates", Maps.transformValues(estimates, RunEstimate::fields));
  }

  @Override
  public Optional<Posterior> posterior() {
    return Optional.of(posterior);
  }
}
