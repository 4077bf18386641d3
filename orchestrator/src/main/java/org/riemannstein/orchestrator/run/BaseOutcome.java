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
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.output.Json;

/** The common fields of a result, and their JSON. */
public abstract class BaseOutcome implements Outcome {
  private final Provenance provenance;

  protected BaseOutcome(Provenance provenance) {
    this.provenance = provenance;
  }

  /** Returns the command's own JSON fields. */
  protected abstract Map<String, Object> fields();

  @Override
  public final Manifold manifold() {
    return provenance.job().manifold();
  }

  @Override
  public final Optional<Density> density() {
    return provenance.density();
  }

  @Override
  public final Points points() {
    return provenance.points();
  }

  @Override
  public final int distinctPoints() {
    return provenance.distinct();
  }

  @Override
  public final long densityEvaluations() {
    return provenance.evaluations();
  }

  @Override
  public final List<Warning> warnings() {
    return provenance.warnings();
  }

  @Override
  public final List<String> notes() {
    return provenance.notes();
  }

  @Override
  public final Map<String, Object> backend() {
    return provenance.backend().get();
  }

  @Override
  public final Map<String, Object> job() {
    return provenance.written().get();
  }

  @Override
  public final List<Path> inputs() {
    return provenance.job().record().inputs();
  }

  @Override
  public final Map<String, Double> timings() {
    return provenance.timings().get();
  }

  @Override
  public final String toJson() {
    return Json.of(document());
  }

  /** Returns the fields of {@link #toJson}. */
  public final Map<String, Object> document() {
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
    json.put("evaluations", Map.of("density", densityEvaluations()));
    json.put("warnings", Json.warnings(warnings()));
    json.put("notes", notes());
    json.put("backend", backend());
    json.put("job", job());
    json.put("timings", timings());
    return json;
  }

  @Override
  public final List<Tabulated.Source> sources() {
    return provenance.job().sources();
  }
}
