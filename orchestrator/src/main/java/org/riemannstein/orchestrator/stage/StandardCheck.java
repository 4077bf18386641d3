package org.riemannstein.orchestrator.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.riemannstein.core.checks.Review;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.Round;

/** Holds each fit against the diagnosis of its points and density. */
final class StandardCheck implements CheckStage {
  @Override
  public Answers check(Round round, Map<String, double[]> values, Answers fitted) {
    SampledRound sampled = SampledRound.of(round);
    return sampled
        .task()
        .timed(
            "estimate",
            () -> check(sampled, sampled.inOrder(values, "values"), RoundAnswers.of(fitted)));
  }

  private static Answers check(SampledRound round, List<double[]> values, RoundAnswers fitted) {
    Session session = round.task();
    Review review =
        new Review(
            round.sample(), round.diagnosis(), values, session.job().method(), round.engine());
    List<Answer> answers = new ArrayList<>();
    for (IntegrandValues integrand : session.evaluators()) {
      answers.add(
          review.of(
              answers.size(),
              integrand.name(),
              fitted.get(integrand.name()),
              point -> integrand.at(session.manifold().coordinates().fromPoint(point))));
    }
    return RoundAnswers.of(
        session.integrands(),
        answers,
        Stream.concat(fitted.warnings().stream(), review.warnings().stream()).toList());
  }
}
