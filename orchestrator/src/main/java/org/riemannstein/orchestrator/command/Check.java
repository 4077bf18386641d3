package org.riemannstein.orchestrator.command;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.JobGroups;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.StatedModel;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.Json;
import org.riemannstein.output.OutputFile;

/**
 * The {@code check} command: reads a job and its files, and computes nothing.
 *
 * @param job the job with its defaults filled in
 * @param variables those of its model
 * @param warnings what reading the files turned up
 */
public record Check(Map<String, Object> job, List<ModelVariable> variables, List<Warning> warnings)
    implements CheckedJob {
  /** Checks a job, or each of its groups, of which the first stands for all. */
  public static CheckedJob of(Services services, Flow flow, JobSource source) {
    if (!source.has(JobGroups.BY.name())) {
      return Session.perform(services, source, Set.of(), session -> of(flow, session));
    }
    GroupResults<CheckedJob> all =
        GroupResults.of(services, source, JobReader.DRAWS_ALONE, session -> of(flow, session));
    List<String> mistakes =
        all.groups().stream()
            .flatMap(group -> group.error().map(error -> group.name() + ": " + error).stream())
            .toList();
    if (!mistakes.isEmpty()) {
      throw new InvalidInputException(mistakes);
    }
    List<CheckedJob> checked =
        all.groups().stream().map(group -> group.result().orElseThrow()).toList();
    return new Check(
        all.job(),
        checked.get(0).variables(),
        Stream.concat(
                all.warnings().stream(), checked.stream().flatMap(own -> own.warnings().stream()))
            .distinct()
            .toList());
  }

  private static CheckedJob of(Flow flow, Session session) {
    if (session.job().sampler().has(SuppliedPoints.class)) {
      flow.place(flow.open(session), 0, 0);
    }
    return new Check(
        ImmutableMap.copyOf(session.job().record().written()),
        session.job().model().map(StatedModel::variables).orElse(List.of()),
        session.warnings());
  }

  @Override
  public String toJson() {
    return Json.of(
        ImmutableMap.of(
            "format",
            Json.FORMAT,
            "variables",
            variables.stream().map(Check::fields).toList(),
            "warnings",
            Json.warnings(warnings),
            "job",
            job));
  }

  private static Map<String, Object> fields(ModelVariable own) {
    return ImmutableMap.of(
        "name",
        own.name(),
        "observed",
        own.isObserved(),
        "space",
        own.space(),
        "count",
        own.count(),
        "dimension",
        own.dimension(),
        "law",
        own.law());
  }

  /** Throws unless a file could be written, and is neither an input of the job nor its journal. */
  public static void output(Services services, JobSource source, Path file) {
    Optional<Path> journal = source.access().journal().map(own -> own.toAbsolutePath().normalize());
    if (journal.equals(Optional.of(file.toAbsolutePath().normalize()))) {
      throw new InvalidInputException(file + ": is the journal; give the output another file");
    }
    Job job =
        Discovery.blaming(
            () -> JobReader.read(services.catalog(), source, Set.of(JobReader.DRAWS_ALONE)));
    OutputFile.checked(
        file,
        Stream.concat(job.record().inputs().stream(), journal.filter(Files::exists).stream())
            .toList());
  }
}
