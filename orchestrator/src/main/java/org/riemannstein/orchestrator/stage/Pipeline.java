package org.riemannstein.orchestrator.stage;

import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.result.Result;
import org.riemannstein.orchestrator.job.Goal;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.PointsStage;
import org.riemannstein.pipeline.ResultStage;
import org.riemannstein.pipeline.Round;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.ValuesStage;

/**
 * A run, from its job to its result.
 *
 * @param model opens the way to the density
 * @param survey finds its modes
 * @param points places the points
 * @param values evaluates the integrands there
 * @param fit estimates their means
 * @param check tests the estimates
 * @param result reports them
 */
public record Pipeline(
    ModelStage model,
    SurveyStage survey,
    PointsStage points,
    ValuesStage values,
    FitStage fit,
    CheckStage check,
    ResultStage result) {

  /** Returns the stages that run unless a host replaces them. */
  public static Pipeline standard() {
    Preparation first = new Preparation();
    return new Pipeline(
        first, first, first, first, new StandardFit(), new StandardCheck(), new StandardResult());
  }

  /** Runs a job, doubling its points until any tolerance is met. */
  public Result run(Session session) {
    Target target = open(session);
    Goal goal = session.job().goal();
    // An emulator must be made before its outputs are taken for columns of the points.
    target.model();
    int count = goal.count();
    Finished last = round(target, count);
    while (!goal.isMetBy(last.checked.fits().values())
        && goal.canGrowFrom(count)
        && target.emulator().isEmpty()) {
      count = goal.after(count);
      try {
        last = round(target, count);
      } catch (InvalidInputException e) {
        // A budget that ends in a later round leaves the answers of the one before.
        if (!target.hasRunOut()) {
          throw e;
        }
        break;
      }
    }
    return result.report(last.round, last.values, last.checked);
  }

  private record Finished(Round round, Map<String, double[]> values, Answers checked) {}

  private Finished round(Target target, int count) {
    Session session = target.session();
    Memory.checkAhead(session, count);
    session.prepareFit(count);
    Round round = new SampledRound(target, place(target, count, session.seed()));
    Map<String, double[]> evaluated = values.evaluate(round);
    Answers fitted = fit.fit(round, evaluated);
    return new Finished(round, evaluated, check.check(round, evaluated, fitted));
  }

  /** Opens a job's model, and prepares its survey for whatever first needs it. */
  public Target open(Session session) {
    return new Target(
        session,
        () ->
            session
                .density()
                .map(density -> model.open(session, density))
                .or(() -> session.oracle().map(oracle -> Emulation.open(session, oracle))),
        survey);
  }

  /** Places so many points, or reads all that the job supplies. */
  public PointRows place(Target target, int count, long seed) {
    PointRows rows =
        target
            .session()
            .timed("points", () -> points.place(target.session(), target.request(count, seed)));
    rows.warnings().forEach(target.session()::warn);
    return rows;
  }
}
