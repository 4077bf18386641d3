package org.riemannstein.orchestrator.flow;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.output.Json;
import org.riemannstein.output.MeshPly;
import org.riemannstein.output.OutputFile;
import org.riemannstein.output.WeightsCsv;

/** The result of {@code summary}. */
final class SummaryResult extends BaseOutcome implements Summary {
  private final double level;
  private final Map<String, Quantity> quantities = new LinkedHashMap<>();
  private final Map<String, Region> factors = new LinkedHashMap<>();
  private final Map<String, Figure> figures = new LinkedHashMap<>();
  private final List<SeparateMode> modes = new ArrayList<>();
  private final Optional<Figure> logEvidence;
  private final Posterior posterior;
  private final boolean hasPrior;

  /** Of two queries that use one name, the one that was asked first keeps it. */
  SummaryResult(
      Provenance provenance, double level, List<QueryAnswer> answers, Posterior posterior) {
    super(provenance);
    this.level = level;
    hasPrior = provenance.job().model().isPresent();
    this.posterior = posterior;
    for (QueryAnswer answer : answers) {
      answer.quantities().forEach(quantities::putIfAbsent);
      answer.factors().forEach(factors::putIfAbsent);
      answer.figures().forEach(figures::putIfAbsent);
      modes.addAll(answer.modes());
    }
    logEvidence = answers.stream().flatMap(answer -> answer.logEvidence().stream()).findFirst();
  }

  @Override
  public Map<String, Figure> figures() {
    return Collections.unmodifiableMap(figures);
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public Map<String, Quantity> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  @Override
  public Map<String, Region> factors() {
    return Collections.unmodifiableMap(factors);
  }

  @Override
  public List<SeparateMode> modes() {
    return Collections.unmodifiableList(modes);
  }

  @Override
  public Optional<Figure> logEvidence() {
    return logEvidence;
  }

  @Override
  public OptionalDouble logVolume() {
    return manifold().as(KnownVolume.class).filter(any -> !hasPrior).stream()
        .mapToDouble(KnownVolume::logVolume)
        .findAny();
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
  public void writeMap(Path file) {
    Triangulated mesh =
        manifold()
            .as(Triangulated.class)
            .orElseThrow(() -> new InvalidInputException(file + ": only a mesh has a map"));
    CheapDensity density =
        density()
            .flatMap(own -> own.as(CheapDensity.class))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        file + ": a map needs a formula or an emulated density"));
    double[] drawn =
        Arrays.stream(
                density.sweep(
                    Arrays.stream(posterior.draws(20_000))
                        .map(manifold().coordinates()::toPoint)
                        .toList()))
            .sorted()
            .toArray();
    double[] logs = density.sweep(Tabulate.list(mesh.vertexCount(), mesh::vertex));
    OutputFile.checked(file, inputs())
        .write(
            writer ->
                MeshPly.write(
                    mesh,
                    Arrays.stream(logs)
                        .map(log -> Math.exp(log - logEvidence.orElseThrow().value()))
                        .toArray(),
                    Arrays.stream(logs)
                        .map(
                            log ->
                                1 - Math.abs(Arrays.binarySearch(drawn, log) + 1.0) / drawn.length)
                        .toArray(),
                    writer));
  }

  @Override
  protected Map<String, Object> fields() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("level", level());
    json.put("quantities", Maps.transformValues(quantities(), SummaryResult::fields));
    json.put("factors", Maps.transformValues(factors(), SummaryResult::fields));
    json.put(
        "modes",
        modes().stream()
            .map(
                mode ->
                    ImmutableMap.of(
                        "place", Doubles.asList(mode.place()), "mass", Json.figure(mode.mass())))
            .toList());
    json.put("figures", Maps.transformValues(figures, Json::figure));
    logEvidence().ifPresent(evidence -> json.put("logEvidence", Json.figure(evidence)));
    logVolume().ifPresent(volume -> json.put("logVolume", volume));
    return json;
  }

  private static Map<String, Object> fields(Quantity own) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("mean", Json.figure(own.mean()));
    json.put("sd", Json.figure(own.sd()));
    json.put("lower", Json.figure(own.lower()));
    json.put("median", Json.figure(own.median()));
    json.put("upper", Json.figure(own.upper()));
    own.period().ifPresent(period -> json.put("period", period));
    own.mixing()
        .ifPresent(
            mixing -> {
              json.put("rhat", mixing.rhat());
              json.put("essBulk", mixing.essBulk());
              json.put("essTail", mixing.essTail());
              mixing
                  .gain(own)
                  .ifPresent(
                      gain -> {
                        json.put("average", Json.figure(mixing.average()));
                        json.put("gain", gain);
                      });
            });
    return json;
  }

  private static Map<String, Object> fields(Region region) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("centre", Doubles.asList(region.centre()));
    json.put("centred", region.isCentred());
    json.put("angular", region.isAngular());
    json.put("radius", Json.figure(region.radius()));
    region.volume().ifPresent(volume -> json.put("volume", Json.figure(volume)));
    region.peak().ifPresent(peak -> json.put("peak", Doubles.asList(peak)));
    return json;
  }
}
