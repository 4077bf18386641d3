package org.riemannstein.orchestrator.stage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.riemannstein.core.checks.Subject;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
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
    List<Answer> answers =
        brief(sampled, integrands)
            .orElseGet(
                () -> fit(sampled, integrands, session.engine(sampled.sample().size()), false));
    return RoundAnswers.of(session.integrands(), answers, List.of());
  }

  /** Lets cubature go first. If no kernel could then better it, a brief search for one will do. */
  private static Optional<List<Answer>> brief(SampledRound round, List<double[]> integrands) {
    Session session = round.task();
    Target target = round.target();
    Sample sample = round.sample();
    if (!session.job().mayFitBriefly(sample.size()) || target.emulator().isPresent()) {
      return Optional.empty();
    }
    List<Subject> subjects = round.subjects(integrands);
    return session
        .timed(
            "check",
            () ->
                target
                    .secondMethod(round.diagnosis(), sample, subjects)
                    .filter(
                        second ->
                            second.lead(
                                subjects,
                                session.workers(),
                                target.evaluationsLeft(round.diagnosis()))))
        .flatMap(
            second ->
                Optional.of(fit(round, integrands, session.briefEngine(sample.size()), true))
                    .filter(answers -> second.outdoes(subjects, answers)));
  }

  private static List<Answer> fit(
      SampledRound round, List<double[]> integrands, Engine engine, boolean isBrief) {
    Session session = round.task();
    Fitting fitting =
        new Fitting(session.plugins(), round.runOn(engine), round.diagnosis().areDraws());
    Sample sample = round.sample();
    Supplier<List<Answer>> whole =
        () -> (isBrief ? fitting.brief() : fitting).fit(sample, integrands, session.methods());
    Optional<ModeCoverage> coverage =
        round.diagnosis().coverage().filter(unused -> session.job().method().isAuto());
    return session.timed(
        "estimate",
        () -> {
          if (coverage.isEmpty()) {
            return whole.get();
          }
          return isBrief
              ? PiecewiseFitting.acrossDeepValleys(
                      fitting.brief(), sample, integrands, coverage.get())
                  .orElseGet(whole)
              : PiecewiseFitting.improve(whole.get(), fitting, sample, integrands, coverage.get());
        });
  }
}
