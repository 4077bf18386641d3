package org.riemannstein.orchestrator.run;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.expressions.Functions;
import org.riemannstein.jobs.Choice;
import org.riemannstein.jobs.Integrand;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.ProgramIntegrand;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.pipeline.Task;

/** The job and the record of one run, on one thread: its timings, warnings and notes. */
public final class Session implements Task, AutoCloseable {
  /**
   * An emulator's engine suits so many points, whatever the budget, so that a resumed run has the
   * same digits.
   */
  private static final int EMULATOR_POINTS = 1000;

  private final Job job;
  private final Services services;
  private final SharedWorkers workers;

  private final DensityRoute route;
  private final Set<String> notes = new LinkedHashSet<>();
  private final long start;
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /** Reads a job, which must have the given keys. */
  public Session(Services services, JobSource source, Set<String> requiredKeys) {
    start = System.nanoTime();
    this.services = services;
    workers = new SharedWorkers(services.executor(), services.threads(), services.listener());
    job = timed("read", () -> JobReader.read(services.catalog(), source, requiredKeys));
    warnings.addAll(job.record().warnings());
    route = new DensityRoute(job, source.access().journal());
  }

  /** Returns the checked job. */
  public Job job() {
    return job;
  }

  @Override
  public Manifold manifold() {
    return job.manifold();
  }

  @Override
  public List<String> integrands() {
    return List.copyOf(job.integrands().keySet());
  }

  @Override
  public long seed() {
    return job.seed();
  }

  @Override
  public SharedWorkers workers() {
    return workers;
  }

  @Override
  public OptionalLong budget() {
    return job.goal().budget();
  }

  /** Returns each integrand's kernel and estimator, as far as the job fixes them. */
  public List<FitSettings> fitSettings() {
    return integrands().stream()
        .map(
            name ->
                Optional.ofNullable(job.choices().get(name))
                    .map(Choice::method)
                    .orElse(FitSettings.AUTO)
                    .or(job.method()))
        .toList();
  }

  /** Returns the functions that a formula may call. */
  public Functions functions() {
    return new Functions(services.catalog().installed(FunctionPlugin.class));
  }

  /** Returns the queries that have something to say on the manifold, in the order of asking. */
  public List<QueryPlugin> queries() {
    return services.catalog().installed(QueryPlugin.class).stream()
        .filter(query -> query.supports(manifold()))
        .sorted(Comparator.comparingInt(query -> -query.priority()))
        .toList();
  }

  /** Returns what creates the automatic choices. */
  public Plugins plugins() {
    return new CatalogPlugins(services.catalog(), job.manifold());
  }

  /** Returns the loops and linear algebra that suit so many points, ready to run. */
  public Engine engine(int points) {
    return timed("setup", () -> services.backends().engine(points, workers));
  }

  /** Returns an engine that is ready at once, for a few matrices of so many points. */
  public Engine briefEngine(int points) {
    services.backends().loadAhead(points, workers);
    return idleEngine(points);
  }

  /** Returns an engine that loads nothing until it is used. */
  Engine idleEngine(int points) {
    return services.backends().briefEngine(points, workers);
  }

  /** Starts, on another thread, what a fit of so many points will need. */
  public void prepareFit(int points) {
    if (!job.mayFitBriefly(points)) {
      services.backends().loadAhead(points, workers);
      prepareLoops(points);
    }
  }

  /** Starts to compile the vector loops on another thread, if so many points will need them. */
  public void prepareLoops(int points) {
    services.backends().warmAhead(points, workers);
  }

  /** Returns the warnings so far, each once. */
  public List<Warning> warnings() {
    return Stream.concat(warnings.stream(), route.warning().stream()).toList();
  }

  /** Returns whether the job's {@code seconds} have passed, or its caller wants the answer now. */
  public boolean isOutOfTime() {
    return services.listener().shouldStopEarly()
        || (System.nanoTime() - start) / 1e9
            > job.goal().seconds().orElse(Double.POSITIVE_INFINITY);
  }

  /** Adds a warning to the result. */
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Adds a remark to the result. */
  public void note(String note) {
    notes.add(note);
  }

  /** Does some work, and adds its seconds to the named entry of the timings. */
  public <T> T timed(String entry, Supplier<T> work) {
    long before = System.nanoTime();
    T result = work.get();
    double seconds = (System.nanoTime() - before) / 1e9;
    synchronized (this) {
      timings.merge(entry, seconds, Double::sum);
      // A fit may be made after the run, when it is first read.
      timings.computeIfPresent("total", (key, total) -> total + seconds);
    }
    services.logger().log(System.Logger.Level.DEBUG, () -> entry + " took " + seconds + " s");
    return result;
  }

  /** Closes the record. The choices replace what the job left to the framework. */
  public Provenance finish(
      Sample sample,
      Supplier<Engine> engine,
      Optional<Model> model,
      Supplier<Map<String, Object>> choices) {
    timings.putIfAbsent("setup", 0.0);
    timings.put("total", (System.nanoTime() - start) / 1e9);
    warnings()
        .forEach(
            warning ->
                services
                    .logger()
                    .log(
                        System.Logger.Level.DEBUG,
                        () -> warning.code() + ": " + warning.message()));

    return new Provenance(
        job,
        model.<Density>flatMap(own -> own.as(Emulator.class)).or(route::lasting),
        sample.points(),
        sample.size(),
        model.map(Model::evaluations).orElse(0L),
        warnings(),
        List.copyOf(notes),
        Suppliers.memoize(() -> engine.get().report().get()),
        Suppliers.memoize(
            () ->
                ImmutableMap.<String, Object>builder()
                    .putAll(job.record().written())
                    .putAll(choices.get())
                    .buildKeepingLast()),
        this::timings);
  }

  private synchronized Map<String, Double> timings() {
    return ImmutableMap.copyOf(timings);
  }

  /** Returns what an emulator asks of a model, if the job's density needs one. */
  public Optional<EmulationRequest> emulation(Optional<Model> model) {
    return route.isEmulated()
        ? Optional.of(route.request(model, engine(EMULATOR_POINTS), plugins().regressionKernels()))
        : Optional.empty();
  }

  /**
   * Returns the emulator of a model, if the job's density needs one, and otherwise the model
   * itself.
   */
  public Optional<Model> emulate(Optional<Model> model) {
    return emulation(model)
        .<Model>map(
            request ->
                timed(
                    "emulation",
                    () -> job.methods().emulator(manifold()).orElseThrow().emulate(request)))
        .or(() -> model);
  }

  /** Returns at how many places the density's model may be evaluated. */
  public long callLimit() {
    return route.callLimit();
  }

  /** Returns the true density. It may call a simulator until {@link #close}. */
  public Optional<Density> density() {
    return route.density();
  }

  /** Stops every program that the run started, and releases its journal. */
  @Override
  public void close() {
    try (route) {
      for (Integrand integrand : job.integrands().values()) {
        if (integrand instanceof Integrand.Batch batch
            && batch.function() instanceof ProgramIntegrand program) {
          program.close();
        }
      }
    }
  }

  /** Reads a job and does a command with it, and closes the session however that ends. */
  public static <T> T perform(
      Services services, JobSource source, Set<String> requiredKeys, Function<Session, T> command) {
    return Discovery.blaming(
        () -> {
          try (Session session = new Session(services, source, requiredKeys)) {
            return command.apply(session);
          }
        });
  }
}
