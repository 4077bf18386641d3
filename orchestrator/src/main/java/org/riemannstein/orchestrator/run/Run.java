package org.riemannstein.orchestrator.run;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.checks.Diagnosis;
import org.riemannstein.core.checks.Estimation;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.core.selection.Method;
import org.riemannstein.orchestrator.job.Goal;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.job.JobSource;

/**
 * The {@code run} command: from a job to the means of its integrands, with more points until a
 * tolerance is met.
 */
public final class Run {
  /** A chain repeats itself, but keeps at least about one point in this many. */
  private static final int MOST_REPEATS = 10;

  private record Round(
      int count,
      PointRows rows,
      Sample sample,
      Engine engine,
      List<double[]> values,
      List<Answer> answers,
      List<Warning> warnings) {
    double widestMargin() {
      return answers.stream().mapToDouble(Answer::margin).max().orElseThrow();
    }
  }

  private final Session session;
  private final Job job;
  private final List<IntegrandValues> integrands = new ArrayList<>();
  private final boolean canGrow;

  private Run(Session session) {
    this.session = session;
    job = session.job();
    canGrow = job.goal().tolerance().isPresent() && job.goal().count() > 0;
    job.integrands()
        .forEach(
            (name, integrand) -> integrands.add(new IntegrandValues(name, integrand, canGrow)));
  }

  /** Runs a job. */
  public static Result of(Services services, JobSource source) {
    return new Run(new Session(services, source, Set.of("integrands"))).result();
  }

  private Result result() {
    Goal goal = job.goal();
    double tolerance = goal.tolerance().orElse(Double.POSITIVE_INFINITY);
    Round round = round(goal.count());
    while (canGrow && round.widestMargin() > tolerance && round.count < goal.limit()) {
      round = round((int) Math.min(goal.limit(), 2L * round.count));
    }
    round.warnings.forEach(session::warn);
    if (round.widestMargin() > tolerance) {
      session.warn(
          WarningCode.TOLERANCE_NOT_MET.warning(
              "a margin of "
                  + Digits.margin(round.widestMargin())
                  + " is still above the tolerance of "
                  + tolerance
                  + (canGrow
                      ? " at the limit of "
                          + round.count
                          + " points; raise 'limit', or loosen the tolerance"
                      : ", and supplied points cannot be added to; supply more, or use points:"
                          + " auto")));
    }
    Map<String, RunEstimate> estimates = new LinkedHashMap<>();
    for (int j = 0; j < integrands.size(); j++) {
      Answer answer = round.answers.get(j);
      estimates.put(
          integrands.get(j).name(),
          new RunEstimate(
              answer.fit(),
              round.sample,
              answer.kernel().map(Chosen::spec),
              answer.estimator().spec(),
              IntegrandValues.average(round.sample, round.values.get(j)),
              integrands.get(j).evaluations()));
    }
    return new RunResult(
        session.finish(round.sample, round.engine, choices(round)), estimates, round.rows);
  }

  private Round round(int count) {
    Memory.checkPoints(job, count);
    checkMemory(count / MOST_REPEATS);
    PointRows rows = session.points(count, job.seed());
    List<Method> methods =
        integrands.stream()
            .map(
                integrand ->
                    job.choices().getOrDefault(integrand.name(), Method.AUTO).or(job.method()))
            .toList();
    Sample sample = session.sample(rows.points(), methods);
    Engine engine = checkMemory(sample.size());
    Diagnosis diagnosis = session.timed("diagnosis", () -> new Diagnosis(sample, job.seed()));
    List<double[]> values =
        session.timed(
            "integrands",
            () ->
                integrands.stream()
                    .map(integrand -> integrand.at(sample, rows.columns(), session.workers()))
                    .toList());
    List<Estimation.Target> targets =
        IntStream.range(0, integrands.size())
            .mapToObj(
                j ->
                    new Estimation.Target(
                        integrands.get(j).name(),
                        values.get(j),
                        point ->
                            integrands.get(j).at(job.manifold().coordinates().fromPoint(point)),
                        methods.get(j)))
            .toList();
    Estimation estimation = new Estimation(sample, diagnosis, session.plugins(), engine);
    List<Answer> answers =
        session.timed("estimate", () -> estimation.answers(targets, job.method()));
    return new Round(count, rows, sample, engine, values, answers, estimation.warnings());
  }

  private Engine checkMemory(int points) {
    Engine engine = session.engine(points);
    new Fitting(session.plugins(), engine)
        .estimators(job.manifold(), job.method(), Operator.SECOND_ORDER, points)
        .forEach(estimator -> Memory.check(estimator, points, engine));
    return engine;
  }

  /**
   * Returns the job's keys that record what the framework chose, so that the job runs again without
   * a search.
   */
  private Map<String, Object> choices(Round round) {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (canGrow && job.record().written().get("points") instanceof Map<?, ?> points) {
      keys.put(
          "points",
          ImmutableMap.builder()
              .putAll(points)
              .put(SamplerPlugin.COUNT.name(), round.count)
              .buildKeepingLast());
    }
    if (job.method().kernel().isPresent() && job.choices().isEmpty()) {
      keys.put("estimator", round.answers.get(0).estimator().spec().toMap());
      return keys;
    }
    Map<String, Object> choices = new LinkedHashMap<>();
    for (int j = 0; j < integrands.size(); j++) {
      Answer answer = round.answers.get(j);
      if (answer.whole() && answer.kernel().isPresent()) {
        choices.put(
            integrands.get(j).name(),
            ImmutableMap.of(
                "kernel",
                answer.kernel().get().spec().toMap(),
                "estimator",
                answer.estimator().spec().toMap()));
      }
    }
    keys.put("choices", ImmutableMap.copyOf(choices));
    return keys;
  }
}
