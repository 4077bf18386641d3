package org.riemannstein.orchestrator.stage;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.checks.Diagnosis;
import org.riemannstein.core.checks.Effort;
import org.riemannstein.core.checks.SecondMethod;
import org.riemannstein.core.checks.Subject;
import org.riemannstein.core.cubature.Integrator;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.core.emulation.Emulator;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Method;
import org.riemannstein.core.summary.Measure;
import org.riemannstein.core.summary.RuleMeasure;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.SurveyStage;

/** A job with its model and its survey: what stays the same from one set of points to the next. */
public final class Target {
  /** What is assumed of a density that does not state its cost: a few microseconds. */
  private static final double UNKNOWN_COST = 2000;

  private final Session session;
  private final Supplier<Optional<Model>> opened;
  private final Supplier<Survey> survey;
  private Optional<SecondMethod> second = Optional.empty();

  Target(Session session, Supplier<Optional<Model>> model, SurveyStage stage) {
    this.session = session;
    opened = Suppliers.memoize(model::get);
    // The complement keeps the survey's random numbers apart from the sampler's.
    survey =
        Suppliers.memoize(
            () -> stage.survey(session, density(), new SplittableRandom(~session.seed())));
  }

  /** Returns the run's record. */
  public Session session() {
    return session;
  }

  /** Returns the model, unless the job has no density. */
  public Optional<Model> model() {
    return opened.get();
  }

  Optional<Emulator> emulator() {
    return model().flatMap(own -> own.as(Emulator.class));
  }

  /** Returns whether the budget has refused a call. */
  boolean hasRunOut() {
    return model()
        .flatMap(own -> own.as(CountingModel.class))
        .filter(CountingModel::hasRunOut)
        .isPresent();
  }

  Optional<Integrator> integrator() {
    return second.map(SecondMethod::integrator);
  }

  /** Returns the density's modes, searching for them on the first call. */
  public Survey survey() {
    return survey.get();
  }

  /** Returns the second method, starting it in the first round that can. */
  Optional<SecondMethod> secondMethod(Diagnosis diagnosis, Sample sample, List<Subject> subjects) {
    if (second.isEmpty()
        && subjects.stream().anyMatch(subject -> subject.isFunction() && !subject.isConstant())) {
      second =
          diagnosis
              .soundSurvey()
              .flatMap(
                  modes ->
                      SecondMethod.start(
                          modes,
                          sample,
                          density(),
                          subjects,
                          effort(evaluationsLeft(diagnosis)),
                          session.workers(),
                          session.seed()));
    }
    return second;
  }

  /**
   * Returns what the second method may still spend. With no budget, a density of unknown cost gets
   * only the calls that the model's memory has saved, less the survey's tests for valleys.
   */
  long evaluationsLeft(Diagnosis diagnosis) {
    if (model().isEmpty()) {
      return 0;
    }
    if (emulator().isPresent()) {
      return Math.max(0, Effort.defaultBudget(emulator().get().cost()) - secondRequests());
    }
    if (session.budget().isPresent()) {
      int reserved = diagnosis.reserveEvaluations();
      return Math.max(0, session.budget().orElseThrow() - reserved - density().evaluations());
    }
    Optional<Long> byDefault =
        density()
            .as(CheapDensity.class)
            .map(
                cheap ->
                    Effort.defaultBudget(cheap.cost())
                        + density().as(CountingModel.class).map(CountingModel::requests).orElse(0L))
            .or(
                () ->
                    density()
                        .as(CountingModel.class)
                        .map(own -> own.requests() - secondRequests() - ModeSearch.TESTED_PROBES));
    return Math.max(0, byDefault.orElse(0L) - density().evaluations());
  }

  Effort effort(long evaluations) {
    return new Effort(
        evaluations,
        density().as(CheapDensity.class).map(CheapDensity::cost).orElse(UNKNOWN_COST),
        session.job().goal().tolerance().orElse(Double.POSITIVE_INFINITY),
        emulator().map(Emulator::resolution).orElse(0.0));
  }

  /** Returns the second method's rule, if it ran, for questions that call the density no more. */
  Optional<Measure> finishedRule() {
    return second.map(
        method ->
            new RuleMeasure(
                    session.manifold(),
                    method.integrator(),
                    method.sweep(),
                    effort(0),
                    function -> false,
                    session.seed())
                .withModelError(emulator()));
  }

  private long secondRequests() {
    return second.map(SecondMethod::spent).orElse(0L);
  }

  private Model density() {
    return model()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the points ask for the density, and the job has no 'density'; add one"));
  }

  /** Evaluates the density at some points, and the scores unless no method needs them. */
  public Sample sample(Points points, List<Method> methods) {
    double[] temperings =
        methods.stream()
            .mapToDouble(
                method ->
                    method
                        .estimator()
                        .map(chosen -> chosen.product().operator().tempering())
                        .orElse(1.0))
            .toArray();
    if (model().isEmpty() && Doubles.min(temperings) < 1) {
      throw new InvalidInputException(
          "the gradient-free operator needs the density's values; add a density, or choose another"
              + " operator");
    }
    if (model().isEmpty() && !points.hasScores()) {
      throw new InvalidInputException(
          "the job has no 'density'; add one, or give points that bring their scores");
    }
    boolean needsScores = Doubles.max(temperings) > 0;
    return session.timed(
        "scores",
        () ->
            Sample.of(
                session.manifold(), model().orElse(null), points, needsScores, session.workers()));
  }

  /** Closes the record. The choices replace what the job left to the framework. */
  public Provenance finish(Sample sample, Engine engine, Map<String, Object> choices) {
    return session.finish(sample, engine, model().map(Model::evaluations).orElse(0L), choices);
  }

  SamplingRequest request(int count, long seed) {
    return new Request(this, count, new SplittableRandom(seed));
  }

  private record Request(Target target, int count, RandomGenerator random)
      implements SamplingRequest {
    @Override
    public DifferentiableDensity density() {
      return target.density();
    }

    @Override
    public Survey survey() {
      return target.survey();
    }

    @Override
    public Workers workers() {
      return target.session.workers();
    }

    @Override
    public void progress(double fraction) {
      target.session.workers().report("placing points", fraction);
    }
  }
}
