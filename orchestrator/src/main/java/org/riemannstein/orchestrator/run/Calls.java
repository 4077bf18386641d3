package org.riemannstein.orchestrator.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  private final Job job;
  private final Coordinates coordinates;
  private final Optional<Path> journalFile;

  /** What the job's evaluations and the journal held at the start, by place. */
  private final Map<List<Double>, Evaluation> stored = new HashMap<>();

  private final Map<List<Double>, Evaluation> inJournal = new LinkedHashMap<>();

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

    Consumer<Journal.Entry> receiver =
        entry -> {
          calls++;
          if (journal != null) {
            journal.append(entry);
          }
          tally(entry);
          found.put(Doubles.asList(entry.evaluation().point()), entry.evaluation());
        };
    if (!fresh.isEmpty()) {
      job.simulator()
          .ifPresentOrElse(
              simulator -> ask(simulator, fresh, receiver), () -> compute(fresh, receiver));
    }
    return points.stream()
        .map(Doubles::asList)
        .map(
            place ->
                requireNonNull(
                    found.getOrDefault(place, stored.get(place)),
                    "the simulator gave no reply for a place of its batch"))
        .toList();
  }

  private void ask(Simulator simulator, List<double[]> points, Consumer<Journal.Entry> receiver) {
    List<double[]> places = points.stream().map(coordinates::fromPoint).toList();
    ObjIntConsumer<Simulator.Reply> translator =
        (reply, i) -> receiver.accept(ambient(simulator, points.get(i), reply));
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
    if (!Double.isFinite(reply.logDensity())) {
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
    return checked(
        new Evaluation(
            point,
            reply.logDensity() + coordinates.logJacobian(point),
            partials == 0 ? NONE : coordinates.ambientScore(point, reply.gradient().clone()),
            reply.outputs().clone()));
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
      for (Journal.Entry entry : journal.earlier()) {
        earlierCalls++;
        tally(entry);
        inJournal.put(Doubles.asList(entry.evaluation().point()), entry.evaluation());
      }
      stored.putAll(inJournal);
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
                    + "; mend the model, or answer -inf where the density is zero"));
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
