package org.riemannstein.orchestrator.stage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.checks.Diagnosis;
import org.riemannstein.core.checks.Subject;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.Round;

/** A round, with the density evaluated at its points and the engine that suits their number. */
final class SampledRound implements Round {
  private final Target target;
  private final PointRows rows;
  private final Sample sample;
  private Optional<Engine> engine = Optional.empty();
  private final Diagnosis diagnosis;

  SampledRound(Target target, PointRows rows) {
    this.target = target;
    this.rows = rows;
    Session session = target.session();
    session.prepareFit(rows.points().count());
    sample = target.sample(rows.points(), session.methods());
    Memory.checkFit(session, sample.size(), sample.points().origin() != Points.Origin.DESIGN);
    diagnosis = session.timed("diagnosis", () -> new Diagnosis(sample, target::survey));
  }

  /** Returns the framework's side of a round, which it alone implements. */
  static SampledRound of(Round round) {
    return (SampledRound) round;
  }

  @Override
  public Session task() {
    return target.session();
  }

  @Override
  public Optional<Model> model() {
    return target.model();
  }

  @Override
  public Points points() {
    return rows.points();
  }

  @Override
  public List<double[]> distinctPoints() {
    return IntStream.range(0, sample.size()).mapToObj(sample::point).toList();
  }

  @Override
  public Answers answers(Map<String, Fit> fits) {
    return RoundAnswers.of(
        task().integrands(),
        inOrder(fits, "fit").stream()
            .map(
                fit ->
                    new Answer(
                        fit, Optional.empty(), Spec.of("java"), Operator.SECOND_ORDER, false))
            .toList(),
        List.of());
  }

  /** Returns what a stage gave for each integrand, in the job's order. */
  <T> List<T> inOrder(Map<String, T> byName, String what) {
    if (!byName.keySet().containsAll(task().integrands())) {
      throw new InvalidInputException(
          "a stage gave its "
              + what
              + " for "
              + byName.keySet()
              + "; give one for each of "
              + task().integrands());
    }
    return task().integrands().stream().map(name -> requireNonNull(byName.get(name))).toList();
  }

  Target target() {
    return target;
  }

  PointRows rows() {
    return rows;
  }

  Sample sample() {
    return sample;
  }

  /** Returns the engine that the fit ran on, or else the one that suits the points. */
  Engine engine() {
    return engine.orElseGet(() -> runOn(task().engine(sample.size())));
  }

  Engine runOn(Engine chosen) {
    engine = Optional.of(chosen);
    return chosen;
  }

  /** Returns the integrands as the checks see them, given their values in the job's order. */
  List<Subject> subjects(List<double[]> values) {
    Job job = task().job();
    return Streams.zip(
            task().evaluators().stream(),
            values.stream(),
            (integrand, own) ->
                integrand.subject(
                    own, job.isAutomatic(integrand.name()), job.isMethodOpen(integrand.name())))
        .toList();
  }

  Diagnosis diagnosis() {
    return diagnosis;
  }
}
