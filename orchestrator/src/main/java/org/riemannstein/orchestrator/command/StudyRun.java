package org.riemannstein.orchestrator.command;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Study;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.StudyPlan;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.FillDistance;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.flow.Target;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.RunEstimate;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;

/** The {@code study} command: every kernel at every count, on shared point sets. */
public final class StudyRun {
  /** One point set, with a list of trials by kernel. */
  private record Drawn(Sample sample, OptionalDouble fill, List<StudyResult.Trial> trials) {}

  private final Flow flow;
  private final Target target;
  private final Session session;
  private final Job job;
  private final StudyPlan plan;
  private final Chosen<Estimator> estimator;
  private final Supplier<PointRows> supplied;

  private StudyRun(Flow flow, Session session) {
    this.flow = flow;
    target = flow.open(session);
    this.session = session;
    job = session.job();
    plan = job.study().orElseThrow();
    estimator =
        job.method().estimator().orElseGet(() -> session.plugins().estimator(Spec.of("stein")));
    if (!estimator.product().usesKernel()) {
      throw new InvalidInputException(
          "the estimator '"
              + estimator.spec().type()
              + "' uses no kernel, so it has no discrepancy to study; use stein");
    }
    supplied = Suppliers.memoize(() -> flow.place(target, 0, 0));
  }

  /** Runs a job's study. */
  public static Study of(Flow flow, Session session) {
    return new StudyRun(flow, session).result();
  }

  private Study result() {
    int largest = plan.counts().get(plan.counts().size() - 1);
    Engine engine = session.engine(largest);
    Memory.check(estimator, largest, engine);
    long[] seeds = new SplittableRandom(job.seed()).longs(plan.repeats()).toArray();
    List<List<Drawn>> byCount =
        plan.counts().stream()
            .map(count -> Arrays.stream(seeds).mapToObj(seed -> draw(count, seed, engine)).toList())
            .toList();
    List<StudyResult.KernelCurve> curves =
        IntStream.range(0, plan.kernels().size())
            .mapToObj(
                k -> {
                  Chosen<Kernel> kernel = plan.kernels().get(k);
                  int dimension = job.manifold().dimension();
                  double theory =
                      -(kernel.product().sobolevOrder(dimension)
                              - estimator.product().operator().order())
                          / dimension;
                  return new StudyResult.KernelCurve(
                      kernel.spec(),
                      DoubleStream.of(theory).filter(Double::isFinite).findAny(),
                      byCount.stream()
                          .map(
                              repeats ->
                                  StudyResult.CountRow.of(
                                      repeats.get(0).sample.points().count(),
                                      repeats.stream().map(drawn -> drawn.trials.get(k)).toList(),
                                      repeats.stream()
                                          .flatMapToDouble(drawn -> drawn.fill.stream())
                                          .average(),
                                      plan.truths()))
                          .toList());
                })
            .toList();
    Map<String, ToDoubleFunction<double[]>> functions = new LinkedHashMap<>();
    job.integrands()
        .forEach(
            (name, integrand) -> {
              if (!new IntegrandValues(name, integrand, false).isByRow()) {
                functions.put(name, place -> new IntegrandValues(name, integrand, false).at(place));
              }
            });
    Sample last = byCount.get(byCount.size() - 1).get(seeds.length - 1).sample;
    return new StudyResult(
        target.finish(
            last,
            Suppliers.ofInstance(engine),
            () -> Map.of("estimator", estimator.spec().toMap())),
        curves,
        functions);
  }

  private Drawn draw(int count, long seed, Engine engine) {
    PointRows rows = job.goal().count() > 0 ? flow.place(target, count, seed) : firstRows(count);
    Sample sample = target.sample(rows.points(), List.of(job.method()));
    List<String> names = List.copyOf(job.integrands().keySet());
    List<double[]> values = new ArrayList<>();
    job.integrands()
        .forEach(
            (name, integrand) ->
                values.add(
                    new IntegrandValues(name, integrand, false)
                        .at(sample, rows.columns(), session.workers())));
    // The discrepancy does not depend on the integrand, so a job need not have one.
    if (values.isEmpty()) {
      values.add(new double[sample.size()]);
    }
    OperatorField field = new OperatorField(sample, estimator.product().operator());
    List<StudyResult.Trial> trials =
        plan.kernels().stream()
            .map(
                kernel -> {
                  List<Fit> fits =
                      session.timed(
                          "estimate",
                          () ->
                              estimator
                                  .product()
                                  .estimate(
                                      new SteinProblem(field, kernel.product(), values, engine)));
                  Map<String, Estimate> estimates = new LinkedHashMap<>();
                  for (int j = 0; j < names.size(); j++) {
                    Answer answer =
                        new Answer(
                            fits.get(j),
                            Optional.of(kernel),
                            estimator.spec(),
                            estimator.product().operator(),
                            true);
                    estimates.put(
                        names.get(j),
                        new RunEstimate(
                            answer,
                            () -> answer,
                            sample,
                            IntegrandValues.average(sample, values.get(j)),
                            sample.size()));
                  }
                  return new StudyResult.Trial(
                      fits.get(0).discrepancy().orElse(Double.NaN),
                      Collections.unmodifiableMap(estimates));
                })
            .toList();
    return new Drawn(
        sample,
        session.timed(
            "fill", () -> FillDistance.of(job.manifold(), rows.points(), session.workers())),
        trials);
  }

  private PointRows firstRows(int count) {
    PointRows all = supplied.get();
    if (count > all.points().count()) {
      throw new InvalidInputException(
          "study.counts asks for "
              + count
              + " points, but only "
              + all.points().count()
              + " are supplied; lower the counts");
    }
    Points first = Points.generate(all.points().origin(), count, all.points()::point);
    return new PointRows(
        all.points().hasScores() ? first.withScores(all.points()::score) : first,
        all.columns(),
        count,
        all.rowOfPoint(),
        List.of());
  }
}
