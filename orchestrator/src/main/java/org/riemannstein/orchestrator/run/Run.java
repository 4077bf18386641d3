package org.riemannstein.orchestrator.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.estimator.Chosen;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.stein.OperatorField;
import org.riemannstein.core.stein.SteinProblem;
import org.riemannstein.orchestrator.job.Job;
import org.riemannstein.orchestrator.job.JobReader;
import org.riemannstein.orchestrator.job.JobSource;
import org.riemannstein.orchestrator.plugin.Role;
import org.riemannstein.orchestrator.table.Loaded;

/** The {@code run} command: from a job to the means of its integrands. */
public final class Run {
  private Run() {}

  /** Runs a job. */
  public static Result of(Services services, JobSource source) {
    Session session = new Session(services, source, Set.of("integrands"));
    Job job = session.job();
    Chosen<Estimator> estimator =
        job.method()
            .estimator()
            .orElseGet(
                () ->
                    JobReader.create(
                        services.catalog(), Role.ESTIMATOR, Spec.of("stein"), job.manifold()));
    Chosen<Kernel> kernel = job.method().kernel().orElseThrow();

    Loaded loaded = session.points(job.count(), job.seed());
    Sample sample = session.sample(loaded.points(), true);
    Engine engine = session.engine(sample.size());
    Memory.check(estimator, sample.size(), engine);
    Map<String, IntegrandValues> integrands = new LinkedHashMap<>();
    job.integrands()
        .forEach(
            (name, integrand) -> integrands.put(name, new IntegrandValues(name, integrand, false)));
    List<double[]> values =
        session.timed(
            "integrands",
            () ->
                integrands.values().stream()
                    .map(integrand -> integrand.at(sample, loaded.columns(), session.workers()))
                    .toList());
    List<Fit> fits =
        session.timed(
            "estimate",
            () ->
                estimator
                    .product()
                    .estimate(
                        new SteinProblem(
                            new OperatorField(sample, estimator.product().operator()),
                            kernel.product(),
                            values,
                            engine)));
    Map<String, RunEstimate> estimates = new LinkedHashMap<>();
    integrands.forEach(
        (name, integrand) -> {
          int j = estimates.size();
          fits.get(j).warnings().forEach(session::warn);
          estimates.put(
              name,
              new RunEstimate(
                  fits.get(j),
                  sample,
                  Optional.of(kernel.spec()),
                  estimator.spec(),
                  IntegrandValues.average(sample, values.get(j)),
                  integrand.evaluations()));
        });
    return new RunResult(
        session.finish(sample, engine, Map.of("estimator", estimator.spec().toMap())),
        estimates,
        loaded);
  }
}
