package org.riemannstein.orchestrator.command;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.orchestrator.output.Json;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.orchestrator.stage.Pipeline;

/**
 * The {@code check} command: reads a job and its files, and computes nothing.
 *
 * @param job the job with its defaults filled in
 * @param warnings what reading the files turned up
 */
public record Check(Map<String, Object> job, List<Warning> warnings) implements CheckedJob {
  /** Checks a job. */
  public static CheckedJob of(Pipeline pipeline, Session session) {
    if (session.job().sampler().has(SuppliedPoints.class)) {
      pipeline.place(pipeline.open(session), 0, 0);
    }
    return new Check(ImmutableMap.copyOf(session.job().record().written()), session.warnings());
  }

  @Override
  public String toJson() {
    return Json.of(
        ImmutableMap.of("format", Json.FORMAT, "warnings", Json.warnings(warnings), "job", job));
  }
}
