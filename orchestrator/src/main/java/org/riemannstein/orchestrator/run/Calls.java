package org.riemannstein.orchestrator.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.jobs.Job;

/**
 * One run's calls of a costly density: it counts them, and keeps them in any journal. Nothing is
 * opened or started before it is needed.
 */
final class Calls implements AutoCloseable {
  private static final double[] NONE = {};

  /** Nested samplers ask for -1e30, -1e90 or -1e300 where the density is zero. */
  private static final double LOG_ZERO = -1e29;

  /** Calls that measure a model's noise, where one differs from the journal's. */
  private static final int REPEATS = 6;

  private final Job job;
  private final Coordinates coordinates;
  private final Optional<Path> journalFile;

  /** What the job's evaluations and the journal held at the start, by place. */
  private final Map<List<Double>, Evaluation> stored = new HashMap<>();

  private final Map<List<Double>, Evaluation> inJournal = new LinkedHashMap<>();

  private final Set<List<Double>> failedPlaces = new HashSet<>();
  private @Nullable Journal journal;
  private Simulator.@Nullable Connection connection;
  private long calls;
  private long earlierCalls;
  private long failures;
  private String firstFailure = "";
  private boolean closed;

  Calls(Job job, Optional<Path> journalFile) {
    this.job = job;
    coordinates = job.manifold().coordinates();
    this.journalFile = journalFile;
    job.evaluations().forEach(known -> stored.put(Doubles.asList(known.point()), known));
  }

  /** Returns the evaluations that the user already had, or that an earlier run made. */
  synchronized List<Evaluation> known() {
    openJournal();
    return Stream.concat(job.evaluations().stream(), inJournal.values().stream()).toList();
  }

  /** Returns how many calls earlier runs made. */
  synchronized long earlierCalls() {
    openJournal();
    return earlierCalls;
  }

  /**
   * Returns the evaluations of some ambient points, and calls the density at those that are new.
   */
  synchronized List<Evaluation> evaluate(List<double[]> points) {
    openJournal();
    Map<List<Double>, Evaluation> found = Maps.newHashMapWithExpectedSize(points.size());
    Set<List<Double>> seen = Sets.newHashSetWithExpectedSize(points.size());
    List<double[]> fresh = new ArrayList<>(points.size());
    for (double[] point : points) {
      List<Double> place = Doubles.asList(point);
      if (!stored.containsKey(place) && seen.add(place)) {
        fresh.add(point.clone());
      }
    }

    call(
        fresh,
        (entry, raw) -> {
          calls++;
          if (journal != null) {
            journal.append(raw);
          }
          tally(entry);
          found.put(Doubles.asList(entry.evaluation().point()), entry.evaluation());
        });
    return points.stream()
        .map(Doubles::asList)
        .map(
            place ->
                requireNonNull(
                    found.getOrDefault(place, stored.get(place)),
                    "the simulator gave no reply for a place of its batch"))
        .toList();
  }

  /** Hands over each call as the run sees it, and as the journal keeps it. */
  private void call(List<double[]> points, BiConsumer<Journal.Entry, Journal.Entry> receiver) {
    if (!points.isEmpty()) {
      job.simulator()
          .ifPresentOrElse(
              simulator -> ask(simulator, points, receiver),
              () -> compute(points, entry -> receiver.accept(entry, entry)));
    }
  }

  private void ask(
      Simulator simulator,
      List<double[]> points,
      BiConsumer<Journal.Entry, Journal.Entry> receiver) {
    List<double[]> places = points.stream().map(coordinates::fromPoint).toList();
    ObjIntConsumer<Simulator.Reply> translator =
        (reply, i) -> {
          Journal.Entry entry = ambient(simulator, points.get(i), reply);
          // Under a model the reply is kept as it came, so that it outlives a change of priors.
          receiver.accept(
              entry,
              job.prior().isEmpty()
                  ? entry
                  : new Journal.Entry(
                      new Evaluation(
                          places.get(i), reply.logDensity(), reply.gradient(), reply.outputs()),
                      reply.failure()));
        };
    if (!closed) {
      if (connection == null) {
        connection = simulator.start();
      }
      connection.evaluate(places, translator);
    } else if (simulator instanceof CallerFunction) {
      try (Simulator.Connection brief = simulator.start()) {
        brief.evaluate(places, translator);
      }
    } else {
      throw new InvalidInputException(
          "the simulator was stopped when its run ended; ask for this in a new run");
    }
  }

  private Journal.Entry ambient(Simulator simulator, double[] point, Simulator.Reply reply) {
    if (!reply.failure().isEmpty()) {
      return failed(point, reply.failure());
    }
    if (!Double.isFinite(reply.logDensity()) || reply.logDensity() < LOG_ZERO) {
      return checked(new Evaluation(point, reply.logDensity(), NONE, NONE));
    }

    int partials = simulator.hasGradient() ? coordinates.names().size() : 0;
    if (reply.gradient().length != partials
        || reply.outputs().length != simulator.outputs().size()) {
      throw new InvalidInputException(
          "the density gave "
              + reply.gradient().length
              + " entries of a gradient and "
              + reply.outputs().length
              + " outputs; give "
              + partials
              + " and "
              + simulator.outputs().size());
    }
    double[] score =
        partials == 0 ? NONE : coordinates.ambientScore(point, reply.gradient().clone());
    if (partials > 0 && job.prior().isPresent()) {
      // The prior has the Jacobian already.
      score =
          Vectors.plus(
              Vectors.plus(score, -1, coordinates.ambientScore(point, new double[partials])),
              1,
              job.prior().get().score(point));
    }
    double rest =
        job.prior()
            .map(prior -> prior.logDensity(point))
            .orElseGet(() -> coordinates.logJacobian(point));
    return checked(
        new Evaluation(point, reply.logDensity() + rest, score, reply.outputs().clone()));
  }

  private void compute(List<double[]> points, Consumer<Journal.Entry> receiver) {
    Density density = job.density().orElseThrow();
    Optional<double[]> batch =
        density.as(BatchDensity.class).map(own -> BatchDensity.evaluate(own, points));
    for (int i = 0; i < points.size(); i++) {
      RunInterruptedException.throwIfInterrupted();
      double[] point = points.get(i);
      double value = batch.isPresent() ? batch.get()[i] : density.logDensity(point);
      double[] score =
          density
              .as(DifferentiableDensity.class)
              .filter(own -> Double.isFinite(value))
              .map(own -> own.score(point).clone())
              .orElse(NONE);
      receiver.accept(checked(new Evaluation(point, value, score, NONE)));
    }
  }

  private static Journal.Entry checked(Evaluation call) {
    if (!(call.logDensity() < Double.POSITIVE_INFINITY)) {
      return failed(call.point(), "its log density was " + call.logDensity());
    }
    if (call.logDensity() < LOG_ZERO) {
      return new Journal.Entry(
          new Evaluation(call.point(), Double.NEGATIVE_INFINITY, NONE, NONE), "");
    }
    if (!Vectors.isFinite(call.score()) || !Vectors.isFinite(call.outputs())) {
      return failed(call.point(), "its gradient or one of its outputs was not finite");
    }
    return new Journal.Entry(call, "");
  }

  private static Journal.Entry failed(double[] point, String why) {
    return new Journal.Entry(new Evaluation(point, Double.NaN, NONE, NONE), why);
  }

  private void tally(Journal.Entry entry) {
    if (Double.isNaN(entry.evaluation().logDensity()) && failures++ == 0) {
      firstFailure =
          "The first was at "
              + Arrays.stream(coordinates.fromPoint(entry.evaluation().point()))
                  .mapToObj(value -> Float.toString((float) value))
                  .collect(Collectors.joining(", ", "(", ")"))
              + ": "
              + entry.failure();
    }
  }

  private void openJournal() {
    if (journal == null && journalFile.isPresent() && !closed) {
      journal = Journal.open(journalFile.get(), job);
      List<Journal.Entry> lines = new ArrayList<>();
      for (Journal.Entry line : journal.earlier()) {
        supersede(lines, line);
      }
      if (job.rechecksJournal()) {
        lines.stream()
            .flatMap(raw -> restored(raw).stream())
            .map(Journal.Entry::evaluation)
            .filter(own -> Double.isFinite(own.logDensity()))
            .max(Comparator.comparingDouble(Evaluation::logDensity))
            .ifPresent(this::recheck);
      }
      if (job.retriesFailures()) {
        retry(lines, journal);
      }
      for (Journal.Entry entry : lines.stream().flatMap(raw -> restored(raw).stream()).toList()) {
        earlierCalls++;
        tally(entry);
        inJournal.put(Doubles.asList(entry.evaluation().point()), entry.evaluation());
      }
      stored.putAll(inJournal);
    }
  }

  /** A call that was made again replaces its failure. Only a place that failed can be a repeat. */
  private void supersede(List<Journal.Entry> lines, Journal.Entry line) {
    List<Double> place = Doubles.asList(line.evaluation().point());
    if (failedPlaces.remove(place)) {
      lines.removeIf(old -> Doubles.asList(old.evaluation().point()).equals(place));
    }
    if (Double.isNaN(line.evaluation().logDensity())) {
      failedPlaces.add(place);
    }
    lines.add(line);
  }

  private void retry(List<Journal.Entry> lines, Journal open) {
    Map<List<Double>, double[]> written = new LinkedHashMap<>();
    lines.stream()
        .filter(raw -> Double.isNaN(raw.evaluation().logDensity()))
        .forEach(
            raw ->
                restored(raw)
                    .ifPresent(
                        entry ->
                            written.put(
                                Doubles.asList(entry.evaluation().point()),
                                raw.evaluation().point())));
    call(
        written.keySet().stream().map(Doubles::toArray).toList(),
        (entry, raw) -> {
          Evaluation call = raw.evaluation();
          // The place must be written as it first was, and a model's coordinates would round it.
          Journal.Entry line =
              new Journal.Entry(
                  new Evaluation(
                      requireNonNull(written.get(Doubles.asList(entry.evaluation().point()))),
                      call.logDensity(),
                      call.score(),
                      call.outputs()),
                  raw.failure());
          open.append(line);
          supersede(lines, line);
        });
  }

  /** Returns a stored call as the run sees it, unless the priors now rule its place out. */
  private Optional<Journal.Entry> restored(Journal.Entry raw) {
    Evaluation call = raw.evaluation();
    if (job.prior().isEmpty()) {
      return Optional.of(checked(call))
          .filter(any -> raw.failure().isEmpty())
          .or(() -> Optional.of(raw));
    }
    return Optional.of(coordinates.toPoint(call.point()))
        .filter(point -> Vectors.isFinite(point) && job.manifold().contains(point))
        .map(
            point ->
                ambient(
                    job.simulator().orElseThrow(),
                    point,
                    new Simulator.Reply(
                        call.logDensity(), call.score(), call.outputs(), raw.failure())));
  }

  /** No digest sees all that a function reads, but a changed function gives another value. */
  private void recheck(Evaluation known) {
    StatsAccumulator now = new StatsAccumulator();
    double rounding = 1e-9 * (1 + Math.abs(known.logDensity()));
    do {
      call(List.of(known.point()), (entry, raw) -> now.add(entry.evaluation().logDensity()));
    } while (now.count() < REPEATS && Math.abs(now.mean() - known.logDensity()) > rounding);
    double noise = now.count() > 1 ? now.sampleStandardDeviation() : 0;
    if (!(Math.abs(now.mean() - known.logDensity()) <= rounding + 8 * noise)) {
      throw new InvalidInputException(
          journalFile.orElseThrow()
              + ": holds the log density "
              + known.logDensity()
              + " where the model now gives "
              + now.mean()
              + ", so its code or its data have changed; give another journal, or set recheck:"
              + " false");
    }
  }

  /** Returns the warning of any calls that failed, the journal's included. */
  synchronized Optional<Warning> warning() {
    return failures == 0
        ? Optional.empty()
        : Optional.of(
            WarningCode.FAILED_CALLS.warning(
                failures
                    + " of "
                    + (earlierCalls + calls)
                    + " calls of the density failed. "
                    + firstFailure
                    + "; mend the model, or answer -inf where the density is zero"
                    + (journalFile.isPresent()
                        ? ". If the fault has passed, set retry: true"
                        : "")));
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (connection != null) {
        connection.close();
      }
    } finally {
      connection = null;
      if (journal != null) {
        journal.close();
        journal = null;
      }
    }
  }
}
