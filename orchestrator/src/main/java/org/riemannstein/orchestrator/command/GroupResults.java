package org.riemannstein.orchestrator.command;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.result.Groups;
import org.riemannstein.jobs.JobGroups;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.Json;

/**
 * A command's result for each group of a job.
 *
 * @param job the whole job, with its defaults filled in
 * @param <T> one group's result
 */
public record GroupResults<T>(
    List<String> columns, List<Group<T>> groups, List<Warning> warnings, Map<String, Object> job)
    implements Groups<T> {
  private record Attempt<T>(
      Optional<T> result, Optional<RiemannSteinException> failure, Map<String, Object> job) {}

  /** Does a command with each group. If all fail, it throws the first one's failure. */
  public static <T> GroupResults<T> of(
      Services services, JobSource source, String requiredKey, Function<Session, T> command) {
    JobGroups split = JobGroups.of(services.catalog(), source);
    List<List<String>> labels = List.copyOf(split.jobs().keySet());
    Services each =
        services
            .using(services.executor(), Math.max(1, services.threads() / labels.size()))
            .using(ProgressListener.NONE);
    AtomicReferenceArray<Attempt<T>> attempts = new AtomicReferenceArray<>(labels.size());
    new SharedWorkers(services.executor(), services.threads(), services.listener())
        .reporting("groups")
        .forEach(
            labels.size(),
            k ->
                attempts.set(
                    k,
                    attempt(
                        each,
                        requireNonNull(split.jobs().get(labels.get(k))),
                        requiredKey,
                        command)));
    Attempt<T> sound =
        IntStream.range(0, labels.size())
            .mapToObj(attempts::get)
            .filter(attempt -> attempt.result().isPresent())
            .findFirst()
            .orElseThrow(() -> attempts.get(0).failure().orElseThrow());
    List<Group<T>> groups =
        IntStream.range(0, labels.size())
            .mapToObj(
                k ->
                    new Group<>(
                        name(split.columns(), labels.get(k)),
                        labels.get(k),
                        attempts.get(k).result(),
                        attempts.get(k).failure().map(Throwable::getMessage)))
            .toList();
    return new GroupResults<>(
        split.columns(), groups, split.warnings(), split.rejoin().apply(sound.job()));
  }

  private static <T> Attempt<T> attempt(
      Services services, JobSource job, String requiredKey, Function<Session, T> command) {
    try {
      return Session.perform(
          services,
          job,
          Set.of(requiredKey),
          session ->
              new Attempt<>(
                  Optional.of(command.apply(session)),
                  Optional.empty(),
                  session.job().record().written()));
    } catch (RunInterruptedException e) {
      throw e;
    } catch (RuntimeException e) {
      // Even a fault on one group's odd data must not lose the others' results.
      RiemannSteinException failure =
          e instanceof RiemannSteinException known
              ? known
              : new RiemannSteinException(
                  "rstein has a fault, " + e + "; please report it with the job", e);
      return new Attempt<>(Optional.empty(), Optional.of(failure), Map.of());
    }
  }

  private static String name(List<String> columns, List<String> labels) {
    return IntStream.range(0, columns.size())
        .mapToObj(k -> columns.get(k) + " = " + labels.get(k))
        .collect(Collectors.joining(", "));
  }

  @Override
  public String toJson() {
    return Json.of(
        ImmutableMap.of(
            "format",
            Json.FORMAT,
            "by",
            columns,
            "groups",
            groups.stream().map(this::fields).toList(),
            "warnings",
            Json.warnings(warnings),
            "job",
            job));
  }

  private Map<String, Object> fields(Group<T> group) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (int k = 0; k < columns.size(); k++) {
      labels.put(columns.get(k), group.labels().get(k));
    }
    Map<String, Object> json = new LinkedHashMap<>(Map.of("labels", labels));
    group.error().ifPresent(error -> json.put("error", error));
    if (group.result().orElse(null) instanceof BaseOutcome outcome) {
      json.putAll(outcome.document());
      json.keySet().removeAll(Set.of("format", "job"));
    }
    return json;
  }
}
