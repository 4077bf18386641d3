package org.riemannstein.orchestrator.stage;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Summary;
import org.riemannstein.core.summary.CredibleRegion;
import org.riemannstein.core.summary.ModeMass;
import org.riemannstein.core.summary.Numbers;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.output.Json;
import org.riemannstein.output.OutputFile;
import org.riemannstein.output.WeightsCsv;

/** The result of {@code summary}. */
final class SummaryResult extends BaseOutcome implements Summary {
  record Figures(
      double level,
      Map<String, Numbers> quantities,
      Map<String, CredibleRegion> factors,
      List<ModeMass> modes,
      Optional<Figure> logEvidence) {
    Summary finish(Provenance provenance, Posterior posterior) {
      return new SummaryResult(provenance, this, posterior);
    }
  }

  private final Figures figures;
  private final Posterior posterior;

  private SummaryResult(Provenance provenance, Figures figures, Posterior posterior) {
    super(provenance);
    this.figures = figures;
    this.posterior = posterior;
  }

  @Override
  public double level() {
    return figures.level();
  }

  @Override
  public Map<String, Quantity> quantities() {
    return Collections.unmodifiableMap(figures.quantities());
  }

  @Override
  public Map<String, Region> factors() {
    return Collections.unmodifiableMap(figures.factors());
  }

  @Override
  public List<SeparateMode> modes() {
    return Collections.unmodifiableList(figures.modes());
  }

  @Override
  public Optional<Figure> logEvidence() {
    return figures.logEvidence();
  }

  @Override
  public OptionalDouble logVolume() {
    return manifold().as(KnownVolume.class).stream().mapToDouble(KnownVolume::logVolume).findAny();
  }

  @Override
  public Optional<Posterior> posterior() {
    return Optional.of(posterior);
  }

  @Override
  public void writeDraws(Path file, int count) {
    OutputFile output = OutputFile.checked(file, inputs());
    double[][] draws = posterior.draws(count);
    output.write(writer -> WeightsCsv.writeDraws(manifold(), draws, writer));
  }

  @Override
  protected Map<String, Object> fields() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("level", level());
    json.put(
        "quantities",
        Maps.transformValues(
            quantities(),
            own ->
                ImmutableMap.of(
                    "mean",
                    Json.figure(own.mean()),
                    "sd",
                    Json.figure(own.sd()),
                    "lower",
                    Json.figure(own.lower()),
                    "median",
                    Json.figure(own.median()),
                    "upper",
                    Json.figure(own.upper()))));
    json.put("factors", Maps.transformValues(factors(), SummaryResult::fields));
    json.put(
        "modes",
        modes().stream()
            .map(
                mode ->
                    ImmutableMap.of(
                        "place", Doubles.asList(mode.place()), "mass", Json.figure(mode.mass())))
            .toList());
    logEvidence().ifPresent(evidence -> json.put("logEvidence", Json.figure(evidence)));
    logVolume().ifPresent(volume -> json.put("logVolume", volume));
    return json;
  }

  private static Map<String, Object> fields(Region region) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("centre", Doubles.asList(region.centre()));
    json.put("centred", region.isCentred());
    json.put("radius", Json.figure(region.radius()));
    region.volume().ifPresent(volume -> json.put("volume", Json.figure(volume)));
    return json;
  }
}
