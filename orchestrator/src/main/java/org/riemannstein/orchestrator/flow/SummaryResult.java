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
import java.util.Set;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.table.Convention;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.output.HealpixMap;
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
  private final Set<String> stated;
  private final Map<String, Map<String, Figure>> correlations = new LinkedHashMap<>();

  /** Of two queries that use one name, the one that was asked first keeps it. */
  SummaryResult(
      Provenance provenance, double level, List<QueryAnswer> answers, Posterior posterior) {
    super(provenance);
    this.level = level;
    hasPrior = provenance.job().model().isPresent();
    this.posterior = posterior;
    stated = provenance.job().presentation().conventions().keySet();
    for (QueryAnswer answer : answers) {
      answer.quantities().forEach(quantities::putIfAbsent);
      answer.factors().forEach(factors::putIfAbsent);
      answer.figures().forEach(figures::putIfAbsent);
      modes.addAll(answer.modes());
      correlations.putAll(answer.correlations());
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
    Coordinates coordinates = manifold().coordinates();
    List<String> names = new ArrayList<>(coordinates.names());
    Map<String, Region> shown = Maps.filterKeys(factors, stated::contains);
    shown.forEach(
        (name, region) -> region.shown().keySet().forEach(key -> names.add(name + "." + key)));
    List<Region> symmetric =
        factors.values().stream()
            .filter(region -> region.factor().manifold().has(Symmetry.class))
            .toList();
    double[][] draws =
        Tabulate.rows(
            posterior.draws(count),
            draw -> {
              double[] point = coordinates.toPoint(draw);
              symmetric.forEach(
                  region ->
                      region.pointOf(draw).ifPresent(copy -> region.factor().put(copy, point)));
              return Stream.concat(
                      Stream.of(symmetric.isEmpty() ? draw : coordinates.fromPoint(point)),
                      shown.values().stream().map(region -> cells(region, draw)))
                  .flatMapToDouble(Arrays::stream)
                  .toArray();
            });
    output.write(writer -> WeightsCsv.writeDraws(names, draws, writer));
  }

  private static double[] cells(Region region, double[] draw) {
    Convention terms = region.convention().orElseThrow();
    double[] row =
        terms
            .fromCoordinates(
                region
                    .factor()
                    .manifold()
                    .coordinates()
                    .fromPoint(region.pointOf(draw).orElseThrow()))
            .orElseThrow();
    return Tabulate.doubles(row.length, k -> terms.columns().get(k).unit().inDegrees(row[k]));
  }

  @Override
  public Map<String, Map<String, Figure>> correlations() {
    return Collections.unmodifiableMap(correlations);
  }

  @Override
  public void writeMap(Path file) {
    if (manifold().has(Triangulated.class)) {
      writeMesh(file, manifold().as(Triangulated.class).orElseThrow());
      return;
    }
    Region first =
        factors.values().stream()
            .filter(region -> region.map().isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        file
                            + ": a map needs a mesh or a direction among the parameters, and a"
                            + " cheap density with no 'budget'; write --draws instead"));
    HealpixMap map = new HealpixMap(first.map().orElseThrow());
    OutputFile output = OutputFile.checked(file, inputs());
    if (file.toString().matches("(?i).*\\.fits?")) {
      output.writeBytes(stream -> map.writeFits(stream, first.shown().containsKey("ra")));
    } else {
      output.write(map::writeCsv);
    }
  }

  private void writeMesh(Path file, Triangulated mesh) {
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
                mode -> {
                  Map<String, Object> own =
                      new LinkedHashMap<>(
                          ImmutableMap.of(
                              "place",
                              Doubles.asList(mode.place()),
                              "mass",
                              Json.figure(mode.mass())));
                  mode.radius().ifPresent(radius -> own.put("radius", Json.figure(radius)));
                  return own;
                })
            .toList());
    json.put("figures", Maps.transformValues(figures, Json::figure));
    if (!correlations.isEmpty()) {
      json.put(
          "correlations",
          Maps.transformValues(correlations, row -> Maps.transformValues(row, Json::figure)));
    }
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
    if (!region.shown().isEmpty()) {
      json.put("shown", Maps.transformValues(region.shown(), SummaryResult::fields));
    }
    if (!region.axes().isEmpty()) {
      json.put(
          "axes",
          region.axes().stream()
              .map(
                  axis ->
                      ImmutableMap.of("direction", axis.direction(), "sd", Json.figure(axis.sd())))
              .toList());
    }
    region.peak().ifPresent(peak -> json.put("peak", Doubles.asList(peak)));
    return json;
  }
}
