package org.riemannstein.orchestrator.run;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.orchestrator.output.Json;

/** The common fields of a result, and their JSON. */
abstract class BaseOutcome implements Outcome {
  private final Common common;

  BaseOutcome(Common common) {
    this.common = common;
  }

  /** Returns the command's own JSON fields. */
  abstract Map<String, Object> fields();

  @Override
  public final Manifold manifold() {
    return common.job().manifold();
  }

  @Override
  public final Optional<Density> density() {
    return common.job().density();
  }

  @Override
  public final Points points() {
    return common.points();
  }

  @Override
  public final int distinctPoints() {
    return common.distinct();
  }

  @Override
  public final List<Warning> warnings() {
    return common.warnings();
  }

  @Override
  public final Map<String, Object> backend() {
    return common.backend();
  }

  @Override
  public final Map<String, Object> job() {
    return common.written();
  }

  @Override
  public final List<Path> inputs() {
    return common.job().record().inputs();
  }

  @Override
  public final Map<String, Double> timings() {
    return common.timings();
  }

  @Override
  public final String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", Json.FORMAT);
    json.putAll(fields());
    json.put(
        "points",
        ImmutableMap.builder()
            .putAll(points().statistics())
            .put("count", points().count())
            .put("distinct", distinctPoints())
            .buildKeepingLast());
    json.put("warnings", Json.warnings(warnings()));
    json.put("backend", backend());
    json.put("job", job());
    json.put("timings", timings());
    return Json.of(json);
  }
}
