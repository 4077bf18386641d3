package org.riemannstein.orchestrator.run;

import com.google.common.collect.ImmutableMap;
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
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.core.emulation.Oracle;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.runtime.SharedWorkers;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Method;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.expressions.Functions;
import org.riemannstein.orchestrator.job.Choice;
import org.riemannstein.orchestrator.job.Integrand;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.job.JobReader;
import org.riemannstein.orchestrator.job.JobSource;
import org.riemannstein.orchestrator.job.ProgramIntegrand;
import org.riemannstein.orchestrator.plugin.Discovery;
import org.riemannstein.pipeline.Task;

/**
 * The job and the record of one run, on one thread: its timings, its warnings and its integrands'
 * past values.
 */
public final class Session implements Task, AutoCloseable {
  private final Job job;
  private final Services services;
  private final SharedWorkers workers;
  private final List<IntegrandValues> evaluators;
  private final DensityRoute route;
  private Optional<Density> emulator = Optional.empty();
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
    evaluators =
        job.integrands().entrySet().stream()
            .map(entry -> new IntegrandValues(entry.getKey(), entry.getValue(), job.goal().grows()))
            .toList();
  }

  /** Returns the framework's side of a task, which it alone implements. */
  public static Session of(Task task) {
    return (Session) task;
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

  /** Returns what evaluates each integrand, in the job's order. */
  public List<IntegrandValues> evaluators() {
    return evaluators;
  }

  /** Returns each integrand's kernel and estimator, as far as the job fixes them. */
  public List<Method> methods() {
    return integrands().stream()
        .map(
            name ->
                Optional.ofNullable(job.choices().get(name))
                    .map(Choice::method)
                    .orElse(Method.AUTO)
                    .or(job.method()))
        .toList();
  }

  /** Returns the functions that a formula may call. */
  public Functions functions() {
    return new Functions(services.catalog().installed(FunctionPlugin.class));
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
    return services.backends().briefEngine(points, workers);
  }

  /** Starts, on another thread, what a fit of so many points will need. */
  public void prepareFit(int points) {
    services.backends().loadAhead(points, workers);
    if (!job.mayFitBriefly(points)) {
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

  /** Adds a warning to the result. */
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Does some work, and adds its seconds to the named entry of the timings. */
  public <T> T timed(String entry, Supplier<T> work) {
    long before = System.nanoTime();
    T result = work.get();
    double seconds = (System.nanoTime() - before) / 1e9;
    timings.merge(entry, seconds, Double::sum);
    services.logger().log(System.Logger.Level.DEBUG, () -> entry + " took " + seconds + " s");
    return result;
  }

  /** Closes the record. The choices replace what the job left to the framework. */
  public Provenance finish(
      Sample sample, Engine engine, long evaluations, Map<String, Object> choices) {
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
    Map<String, Object> written = new LinkedHashMap<>(job.record().written());
    written.putAll(choices);
    return new Provenance(
        job,
        emulator.or(route::lasting),
        sample.points(),
        sample.size(),
        evaluations,
        warnings(),
        engine.report().get(),
        ImmutableMap.copyOf(written),
        ImmutableMap.copyOf(timings));
  }

  /** Returns what an emulator asks, if the job's density is to be emulated. */
  public Optional<Oracle> oracle() {
    return route.oracle();
  }

  /**
   * Returns the density for a run that has no {@link #oracle}. It may call a simulator until {@link
   * #close}.
   */
  public Optional<Density> density() {
    return route.density();
  }

  /** Returns the names of the further numbers that come with each evaluation. */
  public List<String> outputs() {
    return job.outputs();
  }

  /** Makes an emulator the density that the result offers. */
  public void emulatedBy(Density density) {
    emulator = Optional.of(density);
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
