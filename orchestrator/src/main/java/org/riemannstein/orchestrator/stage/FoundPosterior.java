package org.riemannstein.orchestrator.stage;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.core.checks.Diagnosis;
import org.riemannstein.core.checks.Review;
import org.riemannstein.core.checks.Subject;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.core.summary.Measure;
import org.riemannstein.core.summary.Observables;
import org.riemannstein.expressions.Expression;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;

/** The posterior that a finished run hands to its caller. */
final class FoundPosterior implements Posterior {
  private static final int MOST_DRAWS = 10_000_000;

  /** A margin under this share of a mean's size needs no second opinion. */
  private static final double NARROW = 1e-7;

  private final Session session;
  private final List<Measure> measures;

  /** Takes what can answer, of which the first gives the draws. */
  FoundPosterior(Session session, List<Measure> measures) {
    this.session = session;
    this.measures = measures;
  }

  /** Returns what fits further means on a sample's points, and reviews them as a run would. */
  static Function<List<double[]>, List<Figure>> fitter(
      Session session, Sample sample, Diagnosis diagnosis, Consumer<Warning> warnings) {
    return values -> {
      Memory.checkFit(session, sample.size(), diagnosis.areDraws());
      Engine engine = session.engine(sample.size());
      List<Answer> answers =
          new Fitting(session.plugins(), engine, diagnosis.areDraws())
              .fit(sample, values, Collections.nCopies(values.size(), session.job().method()));
      List<Subject> subjects =
          values.stream()
              .map(
                  own ->
                      new Subject(
                          "",
                          own,
                          Optional.empty(),
                          false,
                          false,
                          false,
                          session.job().method().isAuto()))
              .toList();
      diagnosis.warnings().forEach(warnings);
      return new Review(sample, diagnosis, subjects, answers, Optional.empty(), engine, 0)
          .answers().stream()
              .map(answer -> new Figure(answer.fit().value(), answer.margin()))
              .toList();
    };
  }

  @Override
  public synchronized double[][] draws(int count) {
    if (count < 1 || count > MOST_DRAWS) {
      throw new InvalidInputException(
          "the count of draws must be from 1 to " + MOST_DRAWS + ", not " + count);
    }
    return measures.get(0).draws(count).stream()
        .map(session.manifold().coordinates()::fromPoint)
        .toArray(double[][]::new);
  }

  @Override
  public Figure mean(ToDoubleFunction<double[]> function) {
    Observable unguarded = Observables.of(place -> function.applyAsDouble(place.clone()));
    Object turn = new Object();
    return mean(
        places -> {
          synchronized (turn) {
            return unguarded.at(places);
          }
        },
        measures);
  }

  @Override
  public Figure mean(String expression) {
    return mean(
        Expression.parseIntegrand(expression, session.manifold(), List.of(), session.functions())
            .observable(),
        measures);
  }

  /** A later measure's answer is taken if it is narrower and agrees. */
  private synchronized Figure mean(Observable function, List<Measure> asked) {
    Figure best = asked.get(0).means(List.of(function)).get(0);
    if (asked.size() == 1
        || !(best.margin() > NARROW * Math.abs(best.value()))
        || Double.isNaN(best.value())) {
      return best;
    }
    Figure other = asked.get(1).means(List.of(function)).get(0);
    return other.margin() < best.margin()
            && Math.abs(other.value() - best.value()) <= best.margin() + other.margin()
        ? other
        : best;
  }
}
