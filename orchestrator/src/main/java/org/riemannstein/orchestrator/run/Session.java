package org.riemannstein.orchestrator.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.core.density.NumericalScore;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.runtime.SharedWorkers;
import org.riemannstein.core.sample.Autocorrelation;
import org.riemannstein.core.sample.Request;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Method;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.orchestrator.job.Integrand;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.job.JobReader;
import org.riemannstein.orchestrator.job.JobSource;

/** The steps and the record that all commands share, for one run on one thread. */
final class Session {
  private final Job job;
  private final Services services;
  private final SharedWorkers workers;
  private final @Nullable DifferentiableDensity density;
  private final long start;
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  Session(Services services, JobSource source, Set<String> requiredKeys) {
    start = System.nanoTime();
    this.services = services;
    workers = new SharedWorkers(services.executor(), services.threads(), services.listener());
    job = timed("read", () -> JobReader.read(services.catalog(), source, requiredKeys));
    density =
        job.density().map(stated -> NumericalScore.ifMissing(job.manifold(), stated)).orElse(null);
    warnings.addAll(job.record().warnings());
  }

  Job job() {
    return job;
  }

  SharedWorkers workers() {
    return workers;
  }

  Engine engine(int points) {
    return timed(
        "setup",
        () -> {
          services.backends().prepare(points, workers);
          return services.backends().engine(points, workers);
        });
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  <T> T timed(String stage, Supplier<T> work) {
    long before = System.nanoTime();
    T result = work.get();
    double seconds = (System.nanoTime() - before) / 1e9;
    timings.merge(stage, seconds, Double::sum);
    services.logger().log(System.Logger.Level.DEBUG, () -> stage + " took " + seconds + " s");
    return result;
  }

  /** Reads or samples the points, with the columns that the integrands use. */
  PointRows points(int count, long seed) {
    Set<String> columns = new LinkedHashSet<>();
    for (Integrand integrand : job.integrands().values()) {
      if (integrand instanceof Integrand.Written written) {
        columns.addAll(written.expression().usedColumns());
      }
    }
    PointRows loaded =
        timed(
            "points",
            () ->
                job.sampler()
                    .as(SuppliedPoints.class)
                    .map(supplied -> supplied.load(columns))
                    .orElseGet(() -> PointRows.of(draw(count, seed))));
    warnings.addAll(loaded.warnings());
    return loaded;
  }

  private Points draw(int count, long seed) {
    Points points =
        job.sampler()
            .sample(
                new Request(count, requireNonNull(density), new SplittableRandom(seed), workers));
    return points.origin() == Points.Origin.CHAIN
        ? points.withStatistic(
            "effectiveSampleSize", Autocorrelation.effectiveSizes(points).getMin())
        : points;
  }

  Plugins plugins() {
    return new CatalogPlugins(services.catalog(), job.manifold());
  }

  /** Evaluates the density at the points, and the scores unless no method needs them. */
  Sample sample(Points points, List<Method> methods) {
    double[] temperings =
        methods.stream()
            .mapToDouble(
                method ->
                    method
                        .estimator()
                        .map(chosen -> chosen.product().operator().tempering())
                        .orElse(1.0))
            .toArray();
    if (density == null && Doubles.min(temperings) < 1) {
      throw new InvalidInputException(
          "the gradient-free operator needs the density's values; add a density, or choose another"
              + " operator");
    }
    boolean needsScores = Doubles.max(temperings) > 0;
    return timed("scores", () -> Sample.of(job.manifold(), density, points, needsScores, workers));
  }

  /** Closes the record. The choices replace what the job left to the framework. */
  Common finish(Sample sample, Engine engine, Map<String, Object> choices) {
    timings.put("total", (System.nanoTime() - start) / 1e9);
    warnings.forEach(
        warning ->
            services
                .logger()
                .log(System.Logger.Level.DEBUG, () -> warning.code() + ": " + warning.message()));
    Map<String, Object> written = new LinkedHashMap<>(job.record().written());
    written.putAll(choices);
    return new Common(
        job,
        sample.points(),
        sample.size(),
        warnings(),
        engine.report().get(),
        ImmutableMap.copyOf(written),
        ImmutableMap.copyOf(timings));
  }
}
