package org.riemannstein.orchestrator.command;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Landmarks;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.jobs.ArrayPoints;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.Node;
import org.riemannstein.jobs.Yaml;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Frame;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.flow.Stages;
import org.riemannstein.orchestrator.flow.Target;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.Json;
import org.riemannstein.stein.lowrank.Features;
import org.riemannstein.stein.lowrank.LowRankSolution;
import org.riemannstein.stein.lowrank.Moments;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;
import org.riemannstein.tables.Spool;

/**
 * The low-rank estimator over draws that no one machine holds. A pilot sample fixes the kernel and
 * the landmarks; each partition then gives moments, and their sum gives the answer. A row is a
 * point's coordinates, followed by its score if the job has no density.
 *
 * @param job the job as JSON, with its method fixed
 * @param landmarks their rows
 * @param frame the kernel's shared references
 * @param features the landmarks' whitening
 * @param offsets what is subtracted from each integrand
 * @param chunk how many consecutive rows go to one fold
 * @param warnings the pilot's, as pairs of code and message
 */
public record PartitionedRun(
    String job,
    double[][] landmarks,
    Frame frame,
    Features features,
    double[] offsets,
    int chunk,
    List<List<String>> warnings)
    implements Serializable {
  /** Rows enough for the kernel's search and the landmarks. */
  public static final int PILOT_ROWS = 30_000;

  /** Rows held at once, and far longer than a chain's memory. */
  private static final int LARGEST_CHUNK = 16_384;

  /**
   * Plans from some of the rows. All integrands share one kernel, which is the first one's if it is
   * automatic.
   */
  public static PartitionedRun plan(
      Services services, JobSource source, double[][] pilot, long rows) {
    Session session = open(services, source, pilot);
    Job job = session.job();
    if (!job.evaluations().isEmpty()) {
      throw new InvalidInputException(
          "'evaluations' cannot be used on a cluster; remove the key, or use the rstein command");
    }
    Target target = new Flow(Stages.standard()).open(session);
    Sample sample = sample(target, pilot);
    Engine engine = session.engine(Integer.MAX_VALUE);
    List<double[]> values = values(session, sample);
    FitSettings method =
        new Fitting(session.plugins(), engine)
                .candidates(sample, values.subList(0, 1), List.of(job.method()), Integer.MAX_VALUE)
                .get(0)
                .stream()
                .filter(
                    candidate -> candidate.estimator().orElseThrow().product().has(Landmarks.class))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "the estimator '"
                                + job.method()
                                    .estimator()
                                    .map(stated -> stated.spec().type())
                                    .orElse("auto")
                                + "' cannot be spread over a cluster; use low-rank"));
    Chosen<Estimator> estimator = method.estimator().orElseThrow();
    Chosen<Kernel> kernel = method.kernel().orElseThrow();
    Problem problem =
        new SteinProblem(
            new OperatorField(sample, estimator.product().operator()),
            kernel.product(),
            values,
            engine);
    int[] chosen = estimator.product().as(Landmarks.class).orElseThrow().choose(problem);
    Map<String, Object> written = new LinkedHashMap<>(job.record().written());
    written.keySet().removeAll(Set.of("points", "choices"));
    written.putAll(Map.of("kernel", kernel.spec().toMap(), "estimator", estimator.spec().toMap()));
    Diagnosis diagnosis = target.diagnose(sample, target.modes(sample));
    return new PartitionedRun(
        Json.of(written),
        Arrays.stream(chosen).mapToObj(i -> pilot[sample.firstRow(i)]).toArray(double[][]::new),
        sample.frame(),
        Features.at(problem, chosen),
        values.stream().mapToDouble(each -> each[0]).toArray(),
        (int) Math.max(1, Math.min(LARGEST_CHUNK, rows / (4 * LowRankSolution.FOLDS))),
        Stream.concat(
                session.warnings().stream(),
                diagnosis.warningsFor(estimator.product().operator()).stream())
            .map(warning -> List.of(warning.code(), warning.message()))
            .toList());
  }

  /**
   * Returns one partition's moments by fold. It depends on nothing but its arguments, so a retry
   * gives the same.
   */
  public Map<Integer, Moments> moments(Services services, int partition, Iterator<double[]> rows) {
    Map<Integer, Moments> folds = new HashMap<>();
    Optional<Session> opened = Optional.empty();
    for (int index = partition; rows.hasNext(); index++) {
      Session session = opened.orElseGet(() -> open(services, source(), landmarks));
      opened = Optional.of(session);
      List<double[]> all = new ArrayList<>(List.of(landmarks));
      Iterators.addAll(all, Iterators.limit(rows, chunk));
      folds.merge(
          index % LowRankSolution.FOLDS,
          moments(session, all.toArray(double[][]::new)),
          (a, b) -> a.plus(1, b));
    }
    return folds;
  }

  private Moments moments(Session session, double[][] rows) {
    Job own = session.job();
    Sample sample = sample(new Flow(Stages.standard()).open(session), rows).in(frame);
    double[] multiplicities = new double[sample.size()];
    Arrays.stream(sample.sequence())
        .skip(landmarks.length)
        .forEach(point -> multiplicities[point]++);
    Problem problem =
        new SteinProblem(
            new OperatorField(sample, own.method().estimator().orElseThrow().product().operator()),
            own.method().kernel().orElseThrow().product(),
            values(session, sample),
            session.engine(Integer.MAX_VALUE));
    return features.moments(
        problem,
        Arrays.copyOf(sample.sequence(), landmarks.length),
        IntStream.range(0, sample.size()).filter(i -> multiplicities[i] > 0).toArray(),
        multiplicities,
        offsets);
  }

  /**
   * Returns each integrand's value, margin and plain average, from the moments of all partitions.
   */
  public Map<String, double[]> finish(Services services, Map<Integer, Moments> folds) {
    Session session = open(services, source(), landmarks);
    LowRankSolution solution =
        new LowRankSolution(
            List.copyOf(new TreeMap<>(folds).values()),
            features.count(),
            session.engine(Integer.MAX_VALUE).algebra().get());
    Map<String, double[]> estimates = new LinkedHashMap<>();
    for (String name : session.job().integrands().keySet()) {
      int j = estimates.size();
      estimates.put(
          name,
          new double[] {
            offsets[j] + solution.value(j),
            solution.margin(j, offsets[j]),
            offsets[j] + solution.average(j)
          });
    }
    return estimates;
  }

  private static Sample sample(Target target, double[][] rows) {
    Job own = target.session().job();
    return target.sample(
        supplied(own.manifold(), rows).load(Set.of()).points(), List.of(own.method()));
  }

  private JobSource source() {
    return new JobSource(Yaml.parse(job, "the planned job"), Optional.empty(), Spool.refusing());
  }

  private static Session open(Services services, JobSource source, double[][] rows) {
    Node points =
        Node.of(
            new Node.Given(supplied(JobReader.manifold(services.catalog(), source), rows)),
            "the draws");
    return new Session(services, source.with(List.of("points"), points), Set.of("integrands"));
  }

  private static ArrayPoints supplied(Manifold manifold, double[][] rows) {
    int width = manifold.coordinates().names().size();
    IntFunction<double[][]> part =
        from ->
            Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, from, from + width))
                .toArray(double[][]::new);
    return rows[0].length == 2 * width
        ? new ArrayPoints(manifold, part.apply(0), part.apply(width))
        : new ArrayPoints(manifold, rows, null);
  }

  private static List<double[]> values(Session session, Sample sample) {
    return session.job().integrands().entrySet().stream()
        .map(
            entry ->
                new IntegrandValues(entry.getKey(), entry.getValue(), false)
                    .at(sample, Map.of(), session.workers()))
        .toList();
  }
}
