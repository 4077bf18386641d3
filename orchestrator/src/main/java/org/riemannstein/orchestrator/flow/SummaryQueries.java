package org.riemannstein.orchestrator.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.result.Summary;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.modes.MomentMatching;
import org.riemannstein.jobs.MethodChoice;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.Session;

/**
 * What {@code summary} asks: every query that a plugin provides.
 *
 * @param level the probability that each interval and region holds
 */
record SummaryQueries(double level) implements Queries<Summary> {
  /** Calls that a density of unknown cost gets when the job states no budget. */
  private static final long USUAL_CALLS = 200_000;

  SummaryQueries {
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          "the level must lie between 0 and 1, as 0.95 does, not " + level);
    }
  }

  /**
   * Returns whether the density gives every figure. If not the draws do, and the density only the
   * evidence.
   */
  private static boolean isIntegrated(Target target, Points points) {
    MethodChoice choice = target.session().job().methods();
    return target.model().isPresent()
        && choice
            .stated()
            .map(MethodPlugin::needsDensity)
            .orElse(
                target.leader().isPresent()
                    || points.origin() == Points.Origin.DESIGN
                    || (choice.isOpen()
                        && target.session().manifold().dimension() <= Diagnosis.MOST_DIMENSIONS));
  }

  @Override
  public boolean needMass() {
    return true;
  }

  @Override
  public Sample sample(Target target, Points points) {
    Session session = target.session();
    return Sample.of(
        session.manifold(),
        target.model().orElse(null),
        points,
        points.hasScores()
            || target.leader().isPresent()
            || (target.model().isPresent() && !isIntegrated(target, points)),
        session.workers());
  }

  @Override
  public List<Peak> peaks(Target target, Sample sample, Diagnosis diagnosis) {
    if (sample.manifold().dimension() <= Diagnosis.MOST_DIMENSIONS) {
      return diagnosis.soundSurvey().map(Survey::peaks).orElse(List.of());
    }
    if (sample.points().origin() == Points.Origin.DESIGN) {
      return target.survey().normalizable() ? target.survey().peaks() : List.of();
    }
    return target
        .model()
        .filter(model -> isIntegrated(target, sample.points()) || !model.has(KnownMass.class))
        .map(any -> List.of(MomentMatching.of(sample, target.session().engine(sample.size()))))
        .orElse(List.of());
  }

  @Override
  public Budget budget(Target target, Diagnosis diagnosis) {
    return target.budget(target.evaluationsLeft(diagnosis, 0, OptionalLong.of(USUAL_CALLS)), 0);
  }

  @Override
  public Reply<Summary> ask(SampledRound round) {
    Session session = round.task();
    SummaryRequest request =
        new SummaryRequest(round, isIntegrated(round.target(), round.points()), level);
    List<QueryPlugin> queries = session.queries();
    List<QueryAnswer> answers = new ArrayList<>();
    for (QueryPlugin query : queries) {
      answers.add(session.timed("estimate", () -> query.answer(request)));
      session.workers().report("summarising", answers.size() / (double) queries.size());
    }
    answers.forEach(answer -> answer.warnings().forEach(session::warn));
    return new Reply<>(
        true,
        () ->
            new SummaryResult(
                round
                    .target()
                    .finish(
                        round.sample(),
                        () -> session.engine(request.isIntegrated() ? 0 : round.sample().size()),
                        Map::of),
                level,
                answers,
                new FoundPosterior(session, request.measure()::finished)));
  }
}
