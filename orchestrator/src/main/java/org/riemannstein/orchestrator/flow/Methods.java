package org.riemannstein.orchestrator.flow;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.method.SampledRequest;
import org.riemannstein.core.method.SteinMethod;
import org.riemannstein.jobs.MethodChoice;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.Session;

/** Chooses and starts the methods of a round, from what their plugins declare. */
final class Methods {
  private Methods() {}

  /**
   * Starts the method that stands beside the Stein fit: the one that the job names, or the best
   * that can integrate the density.
   */
  static Optional<RunningMethod> start(
      Target target, Sample sample, Diagnosis diagnosis, Queries<?> queries) {
    Session session = target.session();
    MethodChoice choice = session.job().methods();
    List<MethodPlugin> plugins = choice.suited(session.manifold(), true);
    List<Peak> peaks = plugins.isEmpty() ? List.of() : queries.peaks(target, sample, diagnosis);
    Optional<RunningMethod> started =
        session.timed(
            "estimate",
            () ->
                peaks.isEmpty()
                    ? RunningMethod.start(
                        choice.stated().filter(plugin -> !plugin.needsDensity()).stream().toList(),
                        atPoints(session, sample, diagnosis))
                    : RunningMethod.start(
                        plugins,
                        new SampledRequest(
                            sample,
                            diagnosis.areTrueDraws(),
                            peaks,
                            queries.budget(target, diagnosis),
                            session.workers(),
                            session.seed())));
    if (started.isEmpty() && choice.stated().isPresent()) {
      throw new InvalidInputException(
          "the method '"
              + choice.name()
              + "' cannot start on this job; "
              + (choice.stated().get().needsDensity()
                  ? "give it a sound density and a larger 'budget'"
                  : "give it points that are draws")
              + ", or leave 'method' to auto");
    }
    if (!peaks.isEmpty()) {
      choice.advice(session.manifold()).forEach(session::note);
    }
    return started;
  }

  /**
   * Returns the method that works on a round's own points: the Stein fit if they have scores, and
   * otherwise their average.
   */
  static RunningMethod ofOwnPoints(SampledRound round, Consumer<Warning> warnings) {
    SampledRequest request = atPoints(round.task(), round.sample(), round.diagnosis());
    Optional<RunningMethod> plain = plain(round.task(), request);
    return plain
        .filter(any -> !round.sample().hasScores())
        .orElseGet(
            () ->
                SteinMethod.start(
                    request, plain, values -> SteinFit.further(round, values, warnings)));
  }

  /** Returns the method for independent draws that have neither density nor scores. */
  static RunningMethod ofDraws(Session session, List<double[]> draws) {
    Sample sample =
        Sample.of(
            session.manifold(),
            null,
            Points.generate(Points.Origin.INDEPENDENT, draws.size(), draws::get),
            false,
            session.workers());
    return plain(
            session,
            new SampledRequest(
                sample, true, List.of(), Budget.NONE, session.workers(), session.seed()))
        .orElseThrow();
  }

  private static Optional<RunningMethod> plain(Session session, SampledRequest request) {
    return RunningMethod.start(session.job().methods().suited(session.manifold(), false), request);
  }

  private static SampledRequest atPoints(Session session, Sample sample, Diagnosis diagnosis) {
    return new SampledRequest(
        sample,
        diagnosis.areTrueDraws(),
        List.of(),
        Budget.NONE,
        session.workers(),
        session.seed());
  }
}
