package org.riemannstein.orchestrator.flow;

import java.util.Optional;
import java.util.function.Supplier;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.jobs.Goal;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;

/**
 * The one way from a job to its answers, for {@code run} and {@code summary} alike.
 *
 * <pre>job → model → survey → points → diagnosis → methods → reconcile → queries</pre>
 *
 * @param stages the steps that a host may replace
 */
public record Flow(Stages stages) {
  /** Returns the means of a job's integrands. */
  public Result run(Session session) {
    return answer(session, new MeanQueries(stages));
  }

  /** Returns a job's summary, with intervals and regions that hold a probability. */
  public Summary summary(Session session, double level) {
    return answer(session, new SummaryQueries(level));
  }

  /** Doubles the points until the replies need no more. */
  private <T> T answer(Session session, Queries<T> queries) {
    Target target = open(session);
    target.lead(queries);
    Goal goal = session.job().goal();
    SampledRound round = round(target, goal.count(), Optional.empty(), queries);
    IntegrandChecks.apply(round);
    Queries.Reply<T> reply = queries.ask(round);
    for (int count = goal.count(); !reply.isFinal() && goal.canGrowFrom(count); ) {
      count = goal.after(count);
      try {
        round = round(target, count, Optional.of(round), queries);
        reply = queries.ask(round);
      } catch (InvalidInputException e) {
        // A budget that ends in a later round leaves the answers of the one before.
        if (target.canGainFromPoints()) {
          throw e;
        }
        break;
      }
    }
    return reply.outcome().get();
  }

  private SampledRound round(
      Target target, int count, Optional<SampledRound> before, Queries<?> queries) {
    Session session = target.session();
    Memory.checkAhead(session, count);
    queries.prepare(target, count);
    PointRows rows = place(target, count, session.seed());
    Sample sample = queries.sample(target, rows.points());
    Supplier<Survey> modes = before.map(SampledRound::modes).orElseGet(() -> target.modes(sample));
    Diagnosis diagnosis = target.diagnose(sample, modes);
    Optional<RunningMethod> method =
        before
            .flatMap(SampledRound::integrator)
            .or(target::leader)
            .or(() -> Methods.start(target, sample, diagnosis, queries));
    method
        .filter(own -> !own.leads())
        .ifPresent(own -> own.integrator().warnings().forEach(session::warn));
    return new SampledRound(target, rows, sample, modes, diagnosis, method);
  }

  /** Prepares a job's model and its survey for whatever first needs them. */
  public Target open(Session session) {
    return new Target(
        session,
        () ->
            session.emulate(
                session.density().map(density -> stages.model().open(session, density))),
        stages.survey());
  }

  /** Places so many points, or reads all that the job supplies. */
  public PointRows place(Target target, int count, long seed) {
    PointRows rows =
        target
            .session()
            .timed(
                "points",
                () -> stages.points().place(target.session(), target.request(count, seed)));
    rows.warnings().forEach(target.session()::warn);
    if (rows.points().isWeighted()) {
      target
          .session()
          .note(
              "the rows are weighted by their "
                  + (rows.points().hasCounts() ? "counts of repeats" : "importance weights")
                  + "; points.weights and points.weighting change that");
    }
    return rows;
  }
}
