package org.riemannstein.orchestrator.stage;

import java.util.List;
import java.util.Map;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.core.selection.PiecewiseFitting;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.Round;

/**
 * Fits each integrand by its method. Islands are fitted apart only if the job's own method is
 * wholly automatic.
 */
final class StandardFit implements FitStage {
  @Override
  public Answers fit(Round round, Map<String, double[]> values) {
    SampledRound sampled = SampledRound.of(round);
    Session session = sampled.task();
    List<double[]> integrands = sampled.inOrder(values, "values");
    return RoundAnswers.of(
        session.integrands(), session.timed("estimate", () -> fit(sampled, integrands)), List.of());
  }

  private static List<Answer> fit(SampledRound round, List<double[]> integrands) {
    Session session = round.task();
    Fitting fitting = new Fitting(session.plugins(), round.engine(), round.diagnosis().areDraws());
    List<Answer> whole = fitting.fit(round.sample(), integrands, session.methods());
    return round
        .diagnosis()
        .coverage()
        .filter(coverage -> session.job().method().isAuto())
        .map(
            coverage ->
                PiecewiseFitting.improve(whole, fitting, round.sample(), integrands, coverage))
        .orElse(whole);
  }
}
