package org.riemannstein;

import com.google.common.collect.ImmutableMap;
import com.google.inject.Guice;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.jobs.ArrayPoints;
import org.riemannstein.jobs.DataReader;
import org.riemannstein.jobs.Integrand;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.Node;
import org.riemannstein.jobs.Schemas;
import org.riemannstein.jobs.Yaml;
import org.riemannstein.jobs.plugin.Listing;
import org.riemannstein.orchestrator.command.Check;
import org.riemannstein.orchestrator.command.Discrepancies;
import org.riemannstein.orchestrator.command.Simulate;
import org.riemannstein.orchestrator.command.StudyRun;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.run.CallerDensity;
import org.riemannstein.orchestrator.run.CallerFunction;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.Json;

/**
 * A job, and the ways to run it.
 *
 * <pre>{@code
 * Result result = RiemannStein.on(Sphere.ofDimension(2))
 *     .density(x -> 3 * x[2], x -> new double[] {0, 0, 3})
 *     .integrand("z", x -> x[2])
 *     .run();
 * }</pre>
 *
 * <p>Immutable: each method that changes the job returns a copy, and copies may run at the same
 * time. Lambdas and arrays use the manifold's {@link Coordinates}, and a run calls lambdas from one
 * thread at a time. A run throws {@link InvalidInputException} for mistakes, and {@link
 * RunInterruptedException} if its thread is interrupted.
 */
public final class RiemannStein {
  private static final String PLACE = "in Java";

  private final Services services;
  private final Flow flow;
  private final JobSource source;

  private RiemannStein(Services services, Flow flow, JobSource source) {
    this.flow = flow;
    this.services = services;
    this.source = source;
  }

  /** Starts a job on a manifold. */
  public static RiemannStein on(Manifold manifold) {
    return factory().on(manifold);
  }

  /** Starts a job on a plugin's manifold. */
  public static RiemannStein on(Spec manifold) {
    return factory().on(manifold);
  }

  /** Starts a job from the statements of a model, one on each line. */
  public static RiemannStein model(String text) {
    return factory().empty().with("model", text);
  }

  /** Reads a job file. */
  public static RiemannStein load(Path jobFile) {
    return factory().load(jobFile);
  }

  /** Reads a job from its YAML or JSON text. Paths in it are relative to the working folder. */
  public static RiemannStein parse(String job) {
    return factory().parse(job);
  }

  /**
   * Finds the plugins on the class path or module path, and in the jars of any folders. Keep the
   * factory to find them only once.
   */
  public static Factory factory(Path... pluginFolders) {
    return Guice.createInjector(
            new RiemannSteinModule(false, RiemannStein.class.getClassLoader(), pluginFolders))
        .getInstance(Factory.class);
  }

  /** Takes a model's data from a table or a JSON file. */
  public RiemannStein data(Path file) {
    return with("data", file.toAbsolutePath());
  }

  /** Sets a model's data: numbers, strings, and arrays or lists of them, by name. */
  public RiemannStein data(Map<String, ?> arrays) {
    return with("data", DataReader.given(arrays));
  }

  /** Splits the job by these columns of its data, or with none by those of its key {@code by}. */
  public GroupedJob by(String... columns) {
    RiemannStein job = columns.length == 0 ? this : with("by", List.of(columns));
    return new GroupedJob(services, flow, job.source);
  }

  /** Sets the target by its log, up to a constant, and the gradient of that. */
  public RiemannStein density(
      ToDoubleFunction<double[]> logDensity, UnaryOperator<double[]> gradient) {
    return has("model")
        ? parallelDensity(logDensity, gradient, 1)
        : ambientDensity(CallerDensity.of(manifold(), logDensity, gradient));
  }

  /** Sets the target by its log alone, up to a constant. */
  public RiemannStein density(ToDoubleFunction<double[]> logDensity) {
    return has("model")
        ? parallelDensity(logDensity, 1)
        : ambientDensity(CallerDensity.of(manifold(), logDensity, null));
  }

  /** Sets the target to a plugin's. */
  public RiemannStein density(Spec density) {
    return with("density", density.toMap());
  }

  /** Sets the target to one written for ambient points, as a plugin's is. */
  public RiemannStein ambientDensity(Density density) {
    return with("density", new Node.Given(density));
  }

  /** Sets the target by its log at a batch of places, one in each row. */
  public RiemannStein batchDensity(Function<double[][], double[]> logDensities) {
    return simulator(new CallerFunction(manifold(), logDensities, null, 0));
  }

  /** Sets the target by its log and the gradient of that, at a batch of places. */
  public RiemannStein batchDensity(
      Function<double[][], double[]> logDensities, UnaryOperator<double[][]> gradients) {
    return simulator(new CallerFunction(manifold(), logDensities, gradients, 0));
  }

  /** Sets the target by a log density that so many threads may call at once. */
  public RiemannStein parallelDensity(ToDoubleFunction<double[]> logDensity, int workers) {
    return simulator(CallerFunction.parallel(manifold(), logDensity, null, workers));
  }

  /** Does the same with a gradient, which those threads call too. */
  public RiemannStein parallelDensity(
      ToDoubleFunction<double[]> logDensity, UnaryOperator<double[]> gradient, int workers) {
    return simulator(CallerFunction.parallel(manifold(), logDensity, gradient, workers));
  }

  /** Sets the target to a costly one, which by default gets 300 calls. */
  public RiemannStein simulator(Simulator simulator) {
    return ambientDensity(simulator);
  }

  /** Starts from known log densities, at a place in each row. They cost none of the budget. */
  public RiemannStein evaluations(double[][] places, double[] logs) {
    return with("evaluations", new Node.Given(ArrayPoints.evaluated(manifold(), places, logs)));
  }

  /** Keeps each evaluation of the density in a file, and goes on from those that it holds. */
  public RiemannStein journal(Path file) {
    return new RiemannStein(services, flow, source.withJournal(file));
  }

  /** Lets the job run programs and reach a network, as {@code --allow-external} does. */
  public RiemannStein allowExternal() {
    return new RiemannStein(services, flow, source.allowingExternal());
  }

  /** Takes the points from a plugin. */
  public RiemannStein points(Spec sampler) {
    return with("points", sampler.toMap());
  }

  /** Uses existing draws, one in each row. */
  public RiemannStein points(double[][] draws) {
    return with("points", new Node.Given(new ArrayPoints(manifold(), draws, null)));
  }

  /** Uses existing draws and the gradient of log p at each. No density is then needed. */
  public RiemannStein points(double[][] draws, double[][] scores) {
    return with("points", new Node.Given(new ArrayPoints(manifold(), draws, scores)));
  }

  /** Sets the kernel to a plugin's. */
  public RiemannStein kernel(Spec kernel) {
    return with("kernel", kernel.toMap());
  }

  /** Sets the kernel. */
  public RiemannStein kernel(Kernel kernel) {
    return with("kernel", new Node.Given(kernel));
  }

  /** Sets the estimator to a plugin's. */
  public RiemannStein estimator(Spec estimator) {
    return with("estimator", estimator.toMap());
  }

  /** Sets the estimator. */
  public RiemannStein estimator(Estimator estimator) {
    return with("estimator", new Node.Given(estimator));
  }

  /** Adds an integrand, which is called once for each distinct point. */
  public RiemannStein integrand(String name, ToDoubleFunction<double[]> function) {
    return withIntegrand(name, new Node.Given(new Integrand.Lambda(function)));
  }

  /** Adds an integrand written as in a job file. */
  public RiemannStein integrand(String name, String expression) {
    return withIntegrand(name, expression);
  }

  /** Adds an integrand by its values, one for each of the existing draws. */
  public RiemannStein integrand(String name, double[] values) {
    return withIntegrand(name, new Node.Given(new Integrand.Known(values.clone())));
  }

  /** Adds an integrand that takes a batch of places, one in each row. */
  public RiemannStein batchIntegrand(String name, Function<double[][], double[]> function) {
    return withIntegrand(name, new Node.Given(new Integrand.Batch(function)));
  }

  /** Sets the seed of all randomness. The default is 1. */
  public RiemannStein seed(long seed) {
    return with("seed", seed);
  }

  /** Adds points until every margin is below the tolerance, or warns that 8,000 did not do. */
  public RiemannStein tolerance(double tolerance) {
    return with("tolerance", tolerance);
  }

  /** Adds points until every margin is below the tolerance, or warns that this limit came first. */
  public RiemannStein tolerance(double tolerance, int limit) {
    return tolerance(tolerance).with("limit", limit);
  }

  /**
   * Lets all stages together evaluate the density at so many places. Without it, a density given in
   * Java gets only the calls that its points need.
   */
  public RiemannStein budget(int evaluations) {
    return with("budget", evaluations);
  }

  /** Changes one value, as {@code --set} does with YAML: {@code set("points.count", "6000")}. */
  public RiemannStein set(String key, String value) {
    return new RiemannStein(services, flow, source.set(key, value));
  }

  /** Returns whether the job states a key, which is written as for {@link #set}. */
  public boolean has(String key) {
    return source.has(key);
  }

  /**
   * Works on at most so many threads: the calling one, and the rest from the executor. By default
   * that is the common pool, with a thread for each core.
   */
  public RiemannStein executor(Executor executor, int threads) {
    return new RiemannStein(services.using(executor, threads), flow, source);
  }

  /** Reports progress to a listener. */
  public RiemannStein progress(ProgressListener listener) {
    return new RiemannStein(services.using(listener), flow, source);
  }

  /** Logs stages and warnings at debug level, in place of the logger {@code org.riemannstein}. */
  public RiemannStein logger(System.Logger logger) {
    return new RiemannStein(services.using(logger), flow, source);
  }

  /** Checks the job and reads its files, but computes nothing. */
  public CheckedJob check() {
    return Check.of(services, flow, source);
  }

  /** Writes data drawn from the model as JSON, and returns the parameters that it drew. */
  public Map<String, Object> simulate(Path file) {
    return perform(session -> Simulate.write(session.job(), file));
  }

  /**
   * Throws unless a file could be written and is neither an input of the job nor its journal. Call
   * it to learn that before a long run.
   */
  public void checkOutput(Path file) {
    Check.output(services, source, file);
  }

  /** Estimates the mean of each integrand. */
  public Result run() {
    return perform(flow::run, "integrands");
  }

  /** Summarises the posterior at the level 0.95. It needs no integrand, and draws no scores. */
  public Summary summary() {
    return summary(0.95);
  }

  /** Summarises the posterior, with intervals and regions that hold this probability. */
  public Summary summary(double level) {
    return perform(run -> flow.summary(run, level), JobReader.DRAWS_ALONE);
  }

  /**
   * Measures how far the points, with equal weights, are from the density. Like {@link #thin} and
   * {@link #test}, it needs no integrand and never stores the matrix.
   */
  public Discrepancy ksd() {
    return perform(session -> new Discrepancies(flow, session).ksd());
  }

  /** Picks so many points, perhaps with repeats, to stand for the density with equal weights. */
  public Thinning thin(int count) {
    return perform(session -> new Discrepancies(flow, session).thin(count));
  }

  /** Tests whether the points come from the density, as independent draws or as a chain. */
  public GoodnessOfFit test() {
    return perform(session -> new Discrepancies(flow, session).test());
  }

  /** Measures convergence as the job's {@code study} key says. */
  public Study study() {
    return perform(session -> StudyRun.of(flow, session), "study");
  }

  /** Measures how each kernel's discrepancy falls over these counts, in so many point sets. */
  public Study study(List<Integer> counts, List<Spec> kernels, int repeats) {
    List<?> maps = kernels.stream().map(Spec::toMap).toList();
    return with("study", Map.of("counts", counts, "kernels", maps, "repeats", repeats)).study();
  }

  private RiemannStein with(String key, Object value) {
    return new RiemannStein(services, flow, source.with(List.of(key), Node.of(value, PLACE)));
  }

  private RiemannStein withIntegrand(String name, Object value) {
    return new RiemannStein(
        services, flow, source.with(List.of("integrands", name), Node.of(value, PLACE)));
  }

  private Manifold manifold() {
    return JobReader.manifold(services.catalog(), source);
  }

  private <T> T perform(Function<Session, T> command, String... requiredKeys) {
    return Session.perform(services, source, Set.of(requiredKeys), command);
  }

  /** Starts jobs that share one set of plugins and one host's services. Safe for many threads. */
  public static final class Factory {
    private final Services services;
    private final Flow flow;

    Factory(Services services, Flow flow) {
      this.flow = flow;
      this.services = services;
    }

    /** Starts a job on a manifold. */
    public RiemannStein on(Manifold manifold) {
      return empty().with("manifold", new Node.Given(manifold));
    }

    /** Starts a job on a plugin's manifold. */
    public RiemannStein on(Spec manifold) {
      return empty().with("manifold", manifold.toMap());
    }

    /** Reads a job file. Paths in it are relative to the file. */
    public RiemannStein load(Path jobFile) {
      return new RiemannStein(services, flow, JobSource.read(jobFile));
    }

    /** Reads a job from its YAML or JSON text. Paths in it are relative to the working folder. */
    public RiemannStein parse(String job) {
      return new RiemannStein(services, flow, new JobSource(Yaml.parse(job, "the job")));
    }

    /** Returns the plugins of a kind, such as {@code PanelPlugin.class}, in order of name. */
    public <P extends Plugin> List<P> installed(Class<P> kind) {
      return services.catalog().installed(kind);
    }

    /** Returns the plugins and their parameters, as Markdown. */
    public String pluginsAsText() {
      return Listing.text(services.catalog());
    }

    /** Returns the plugins and their parameters, as JSON. */
    public String pluginsAsJson() {
      Object plugins = Listing.of(services.catalog());
      return Json.of(ImmutableMap.of("format", Json.FORMAT, "plugins", plugins));
    }

    /** Returns a JSON Schema of the jobs that these plugins allow. */
    public String jobSchema() {
      return Json.of(Schemas.job(services.catalog()));
    }

    /** Returns the JSON Schema of every result's {@code toJson}. */
    public String resultSchema() {
      return Schemas.result();
    }

    /** Starts a job with no keys, which {@link RiemannStein#set} can fill in. */
    public RiemannStein empty() {
      return new RiemannStein(services, flow, new JobSource(Node.of(Map.of(), PLACE)));
    }
  }
}
