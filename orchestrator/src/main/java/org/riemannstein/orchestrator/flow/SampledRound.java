package org.riemannstein.orchestrator.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.Round;

/**
 * One set of points, with all that is known before any query is asked.
 *
 * @param target the job and its model
 * @param rows the points as they were placed
 * @param sample the density at them
 * @param modes the density's modes, which all rounds share
 * @param diagnosis what is known of the points and the density
 * @param method the method that stands beside the Stein fit
 */
record SampledRound(
    Target target,
    PointRows rows,
    Sample sample,
    Supplier<Survey> modes,
    Diagnosis diagnosis,
    Optional<RunningMethod> method)
    implements Round {
  /** Draws over which a model's own error is averaged. */
  private static final int ERROR_DRAWS = 3000;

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
    List<Answer> answers =
        inOrder(fits, "fit").stream()
            .map(
                fit ->
                    new Answer(
                        fit, Optional.empty(), Spec.of("java"), Operator.SECOND_ORDER, false))
            .toList();
    return new RoundAnswers(
        task().integrands(),
        () -> new RoundAnswers.Fitted(answers, task().engine(sample.size())),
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

  /** Returns the method, if it evaluates the density and so does not depend on these points. */
  Optional<RunningMethod> integrator() {
    return method.filter(RunningMethod::usesDensity);
  }

  /** Returns what that method may still spend on the integrands. */
  long evaluationsLeft() {
    return target.evaluationsLeft(
        diagnosis, method.map(RunningMethod::spent).orElse(0L), OptionalLong.empty());
  }

  /** Returns the model's own error, averaged over that method's draws as they now stand. */
  ModelError modelError() {
    return target.error(() -> integrator().map(own -> own.draws(ERROR_DRAWS, 0)).orElse(List.of()));
  }

  /** Evaluates each integrand at the distinct points. */
  Map<String, double[]> values() {
    IntFunction<double[]> places = IntegrandValues.placesOf(sample, target.integrands().size());
    return task()
        .timed(
            "integrands",
            () ->
                target.integrands().stream()
                    .collect(
                        ImmutableMap.toImmutableMap(
                            IntegrandValues::name,
                            integrand ->
                                integrand.at(sample, places, rows.columns(), task().workers()))));
  }
}
