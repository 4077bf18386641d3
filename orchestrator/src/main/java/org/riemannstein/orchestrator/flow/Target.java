package org.riemannstein.orchestrator.flow;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.diagnosis.Invariance;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.method.SampledRequest;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.SurveyStage;

/** A job with its model and its survey: what stays the same from one set of points to the next. */
public final class Target {
  /** What is assumed of a density that does not state its cost: a few microseconds. */
  private static final double UNKNOWN_COST = 2000;

  /** However poor an emulator, its means are found to this share of their spread. */
  private static final double COARSEST = 1e-3;

  /** An integrator need be no finer than this share of the model's own error. */
  private static final double FINER_THAN_MODEL = 1 / 30.0;

  /** Evaluations that a method which leads leaves for the diagnosis. */
  private static final int RESERVED_PER_DIMENSION = 200;

  /** Its linear algebra is about that of a fit to so many points. */
  private static final int LEADING_POINTS = 1000;

  private final Session session;
  private final Supplier<Optional<Model>> opened;
  private final Supplier<Survey> survey;
  private final Supplier<List<IntegrandValues>> integrands = Suppliers.memoize(this::withOutputs);

  private Optional<RunningMethod> leader = Optional.empty();

  Target(Session session, Supplier<Optional<Model>> model, SurveyStage stage) {
    this.session = session;
    opened = Suppliers.memoize(model::get);
    // The complement keeps the survey's random numbers apart from the sampler's.
    survey =
        Suppliers.memoize(
            () ->
                symmetric(stage.survey(session, density(), new SplittableRandom(~session.seed()))));
  }

  private Survey symmetric(Survey found) {
    Optional<String> fault =
        isExact() ? new Invariance(session.manifold(), density()).faultAt(found) : Optional.empty();
    if (fault.isPresent()) {
      throw new InvalidInputException("the density " + fault.get());
    }
    return found;
  }

  private List<IntegrandValues> withOutputs() {
    Job job = session.job();
    return job.integrands().entrySet().stream()
        .map(
            entry -> {
              Set<String> columns = entry.getValue().columns();
              List<ToDoubleFunction<double[]>> outputs =
                  emulator()
                      .filter(any -> job.outputs().containsAll(columns))
                      .map(
                          own ->
                              columns.stream()
                                  .map(name -> own.output(job.outputs().indexOf(name)))
                                  .toList())
                      .orElse(List.of());
              return new IntegrandValues(
                  entry.getKey(), entry.getValue(), job.goal().grows(), outputs);
            })
        .toList();
  }

  private Optional<Emulator> emulator() {
    return model().flatMap(own -> own.as(Emulator.class));
  }

  /**
   * Returns whether each value of the model is a call of the true density, and good to rounding.
   */
  private boolean isExact() {
    return emulator().isEmpty();
  }

  /** Returns what evaluates each integrand, in the job's order. */
  List<IntegrandValues> integrands() {
    return integrands.get();
  }

  /** Returns the run's record. */
  public Session session() {
    return session;
  }

  /** Returns the model, unless the job has no density. */
  public Optional<Model> model() {
    return opened.get();
  }

  /**
   * Returns whether further points could tell more, as they cannot once the density's calls have
   * ended.
   */
  boolean canGainFromPoints() {
    return isExact()
        && leader.isEmpty()
        && model()
            .flatMap(own -> own.as(CountingModel.class))
            .filter(CountingModel::hasRunOut)
            .isEmpty();
  }

  /** Starts a method that leads, if the job names one, one wins, or the manifold needs one. */
  void lead(Queries<?> queries) {
    Job job = session.job();
    if (job.density().isEmpty() && job.evaluations().isEmpty()) {
      return;
    }
    boolean isOpen =
        isExact()
            && queries.suitLeader(this)
            && job.goal().hasAutomaticPoints()
            && job.simulator().isEmpty()
            && session.fitSettings().stream().allMatch(FitSettings::isAuto);
    List<MethodPlugin> plugins =
        job
            .methods()
            .leading(job.manifold(), job.density().orElseGet(this::density), isOpen)
            .stream()
            .filter(plugin -> isExact() || plugin.isRequiredOn(job.manifold()))
            .toList();
    if (plugins.isEmpty()) {
      return;
    }
    int dimension = job.manifold().dimension();
    long evaluations =
        session.budget().isPresent() && isExact()
            ? session.budget().getAsLong()
                - density().evaluations()
                - job.goal().count()
                - RESERVED_PER_DIMENSION * (dimension + 10L)
            : job.goal().seconds().isPresent()
                ? Integer.MAX_VALUE
                : Budget.leadingBudget(
                    density().as(CheapDensity.class).map(CheapDensity::cost).orElse(UNKNOWN_COST),
                    dimension);
    SampledRequest request =
        new SampledRequest(
            job.manifold(),
            new MethodRequest.Lead(
                density(), session.briefEngine(LEADING_POINTS), queries.needMass()),
            session::isOutOfTime,
            budget(evaluations, 0),
            session.workers(),
            session.seed());
    leader = session.timed("estimate", () -> RunningMethod.start(plugins, request));
  }

  /** Returns the method that leads, if one has started. */
  Optional<RunningMethod> leader() {
    return leader;
  }

  /** Returns the density's modes, searching for them on the first call. */
  Survey survey() {
    return survey.get();
  }

  /**
   * Returns the survey with the modes that the first points lead to, when it is first asked for.
   */
  public Supplier<Survey> modes(Sample first) {
    return Suppliers.memoize(() -> ModeSearch.extend(survey(), first));
  }

  /** Examines a sample and its density. */
  public Diagnosis diagnose(Sample sample, Supplier<Survey> modes) {
    Diagnosis found =
        session.timed(
            "diagnosis",
            () ->
                leader.isPresent()
                    ? new Diagnosis(sample)
                    : new Diagnosis(sample, modes, isExact()));
    if (leader.isPresent() && found.isBiased()) {
      leader.get().integrator().disregardScores();
    }
    return found;
  }

  /** Returns how far the model is from the density. */
  ModelError error(Supplier<List<double[]>> draws) {
    return model().map(own -> own.error(draws)).orElse(ModelError.NONE);
  }

  /**
   * Returns what a method that has spent so much may still spend.
   *
   * @param usual the calls of a density of unknown cost with no stated budget. Without them it gets
   *     only those that the model's memory has saved, less the survey's tests for valleys
   */
  long evaluationsLeft(Diagnosis diagnosis, long spent, OptionalLong usual) {
    if (model().isEmpty()) {
      return 0;
    }
    if (leader.isPresent()) {
      return leader.get().left();
    }
    if (session.budget().isPresent() && isExact()) {
      int reserved = diagnosis.reserveEvaluations();
      return Math.max(0, session.budget().orElseThrow() - reserved - density().evaluations());
    }
    long saved =
        density()
            .as(CountingModel.class)
            .map(own -> own.requests() - own.evaluations() - ModeSearch.TESTED_CANDIDATES)
            .orElse(0L);
    return Math.max(
        0,
        density()
                .as(CheapDensity.class)
                .map(cheap -> Budget.defaultBudget(cheap.cost()))
                .orElse(usual.orElse(saved))
            - spent);
  }

  /** Returns the budget of so many evaluations, each with so much work beside the density's. */
  Budget budget(long evaluations, double work) {
    return new Budget(
        evaluations,
        density().as(CheapDensity.class).map(CheapDensity::cost).orElse(UNKNOWN_COST) + work,
        session.job().goal().tolerance().orElse(Double.POSITIVE_INFINITY),
        Math.min(COARSEST, FINER_THAN_MODEL * error(List::of).relative()));
  }

  private Model density() {
    return model()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the points ask for the density, and the job has no 'density'; add one"));
  }

  /** Evaluates the density at some points, and the scores unless no method needs them. */
  public Sample sample(Points points, List<FitSettings> methods) {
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
  public Provenance finish(
      Sample sample, Supplier<Engine> engine, Supplier<Map<String, Object>> choices) {
    leader.ifPresent(method -> method.integrator().warnings().forEach(session::warn));
    if (leader
        .filter(method -> method.integrator().goal().isPresent() && method.isShortOfGoal())
        .isPresent()) {
      session.note(
          session.isOutOfTime()
              ? "the run was stopped early, so some margins are wider than its goal; they still"
                  + " hold"
              : "some margins were still above the goal at the limit of work; 'seconds' or 'budget'"
                  + " allows more");
    }
    return session.finish(sample, engine, model(), choices);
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

    @Override
    public Optional<Points> leadingDraws() {
      return target
          .leader
          .map(method -> method.draws(count, random.nextLong()))
          .map(draws -> Points.generate(Points.Origin.CHAIN, count, draws::get));
    }
  }
}
