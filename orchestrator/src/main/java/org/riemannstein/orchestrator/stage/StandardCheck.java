package org.riemannstein.orchestrator.stage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.core.checks.Review;
import org.riemannstein.core.checks.SecondMethod;
import org.riemannstein.core.checks.Subject;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.Round;

/** Holds each fit against the diagnosis of its points and density, and against a second method. */
final class StandardCheck implements CheckStage {
  @Override
  public Answers check(Round round, Map<String, double[]> values, Answers fitted) {
    SampledRound sampled = SampledRound.of(round);
    return sampled
        .task()
        .timed(
            "check",
            () -> check(sampled, sampled.inOrder(values, "values"), RoundAnswers.of(fitted)));
  }

  private static Answers check(SampledRound round, List<double[]> values, RoundAnswers fitted) {
    Session session = round.task();
    List<Subject> subjects = round.subjects(values);
    Target target = round.target();
    Optional<SecondMethod> second =
        target.secondMethod(round.diagnosis(), round.sample(), subjects);
    Review review =
        new Review(
            round.sample(),
            round.diagnosis(),
            subjects,
            session.integrands().stream().map(fitted::get).toList(),
            second,
            round.engine(),
            target.evaluationsLeft(round.diagnosis()));
    RoundAnswers reviewed =
        RoundAnswers.of(
            session.integrands(),
            review.answers(),
            Stream.concat(fitted.warnings().stream(), review.warnings().stream()).toList());
    return target
        .emulator()
        .map(emulator -> Emulation.widened(reviewed, target, emulator, values))
        .orElse(reviewed);
  }
}
