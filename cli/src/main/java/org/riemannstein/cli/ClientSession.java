package org.riemannstein.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.output.Json;
import org.riemannstein.report.Report;

/** Answers a client's requests, one at a time, until its input ends. */
final class ClientSession {

  private static final long PROGRESS_NANOS = 100_000_000;

  private record Kept(Outcome outcome, List<PanelPlugin> panels) {}

  private final Channel channel;
  private final Supplier<RiemannStein.Factory> standard;

  /**
   * The client says when it lets a result go, and the collector takes the others before the heap
   * runs out.
   */
  private final Map<Integer, SoftReference<Kept>> kept = new HashMap<>();

  private int lastId;
  private final List<ClientTable> tables = new ArrayList<>();
  private volatile long lastProgress;

  ClientSession(Channel channel, Supplier<RiemannStein.Factory> standard) {
    this.channel = channel;
    this.standard = standard;
  }

  void serve() {
    Stream.generate(channel::read)
        .takeWhile(Optional::isPresent)
        .forEach(request -> channel.write(answer(request.get())));
  }

  private Map<String, ?> answer(JsonNode request) {
    tables.clear();
    request.path("release").forEach(id -> kept.remove(id.asInt()));
    try {
      return request.has("id") ? recall(request) : compute(request);
    } catch (InvalidInputException e) {
      String mistakes = inUsersTerms(String.join("\n", e.mistakes()));
      return error("input", mistakes.replaceAll("(?m)^(--set \\S+|in Java): ", ""));
    } catch (RiemannSteinException e) {
      return error(
          e instanceof Channel.ClientFailure ? "client" : "fault", String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return error("fault", Throwables.getStackTraceAsString(e));
    }
  }

  private static Map<String, ?> error(String kind, String message) {
    return ImmutableMap.of("kind", kind, "error", message);
  }

  private Map<String, ?> compute(JsonNode request) throws IOException {
    JsonNode plugins = request.path("plugins");
    RiemannStein.Factory factory =
        plugins.isEmpty() ? standard.get() : RiemannStein.factory(folders(plugins));
    RiemannStein job = withFunctions(job(factory, request), request);
    String command = request.path("command").asText();
    if (job.has("by") && (command.equals("run") || command.equals("summary"))) {
      Groups<? extends Outcome> groups =
          command.equals("run")
              ? job.by().run()
              : job.by().summary(request.path("level").asDouble(0.95));
      return reply(OutcomeText.of(groups), 0, groups.toJson());
    }
    Outcome outcome =
        switch (command) {
          case "run" -> job.run();
          case "summary" -> job.summary(request.path("level").asDouble(0.95));
          case "ksd" -> job.ksd();
          case "thin" -> job.thin(request.path("count").asInt());
          case "test" -> job.test();
          default ->
              throw new InvalidInputException("there is no command " + request.path("command"));
        };
    kept.put(
        ++lastId, new SoftReference<>(new Kept(outcome, factory.installed(PanelPlugin.class))));
    return reply(OutcomeText.of(outcome), lastId, outcome.toJson());
  }

  private Map<String, ?> reply(String text, int id, String json) {
    Object result = new Json.Verbatim(inUsersTerms(json).replaceAll("[\r\n]", ""));
    return ImmutableMap.of("text", text, "id", id, "result", result);
  }

  private String inUsersTerms(String message) {
    String translated = message;
    for (ClientTable table : tables) {
      translated = table.translate(translated);
    }
    return translated;
  }

  private static Path[] folders(JsonNode names) {
    return Streams.stream(names).map(name -> Path.of(name.asText())).toArray(Path[]::new);
  }

  private RiemannStein job(RiemannStein.Factory factory, JsonNode request) throws IOException {

    RiemannStein job =
        request.hasNonNull("file")
            ? factory.load(Path.of(request.path("file").asText()))
            : factory.empty();
    for (Map.Entry<String, JsonNode> key : request.path("job").properties()) {
      job = job.set(key.getKey(), key.getValue().toString());
    }
    for (Map.Entry<String, JsonNode> table : request.path("tables").properties()) {
      job = withTable(job, table.getKey(), table.getValue());
    }
    if (request.has("dataFile")) {
      job = withFile(job, dataKey(job), request.path("dataFile").asText());
    }
    if (request.has("arrays")) {
      job =
          job.data(
              new ObjectMapper()
                  .convertValue(
                      request.path("arrays"), new TypeReference<Map<String, Object>>() {}));
    }
    job = request.path("tables").has("points.file") ? job.set("points.type", "file") : job;
    job =
        request.hasNonNull("journal")
            ? job.journal(Path.of(request.path("journal").asText()))
            : job;
    job = request.path("progress").asBoolean() ? job.progress(this::report) : job;
    return request.path("allowExternal").asBoolean() ? job.allowExternal() : job;
  }

  private static String dataKey(RiemannStein job) {
    return job.has("model") ? "data.file" : "density.data.file";
  }

  private RiemannStein withTable(RiemannStein job, String place, JsonNode table)
      throws IOException {
    if (place.equals("values.file")) {
      RiemannStein valued = job;
      for (Map.Entry<String, double[]> column : ClientTable.columns(table).entrySet()) {
        valued = valued.integrand(column.getKey(), column.getValue());
      }
      return valued;
    }
    String key = place.equals("data.file") ? dataKey(job) : place;
    ClientTable written = ClientTable.write(key, table);
    tables.add(written);
    RiemannStein changed = withFile(job, key, written.file().toString());
    List<String> labelled = ImmutableList.copyOf(table.path("labels").fieldNames());
    return key.equals("data.file") && !labelled.isEmpty()
        ? changed.set("data.labels", Json.line(labelled))
        : changed;
  }

  /** A model's new file keeps the other keys of the table that it replaces, such as its points. */
  private static RiemannStein withFile(RiemannStein job, String key, String file) {
    boolean replacesAll =
        key.equals("data.file")
            && (file.endsWith(".json")
                || Stream.of(key, "data.points", "data.where").noneMatch(job::has));
    return (replacesAll ? job.set("data", "{}") : job).set(key, Json.line(file));
  }

  private RiemannStein withFunctions(RiemannStein given, JsonNode request) {
    RiemannStein job = given;
    for (JsonNode name : request.path("functions")) {
      job =
          job.batchIntegrand(
              name.asText(),
              places ->
                  channel.call(
                      Map.of("call", "integrand", "name", name.asText()), List.of(places), 1));
    }
    JsonNode density = request.path("density");
    return density.isObject()
        ? job.simulator(
            new ClientDensity(
                channel,
                density.path("gradient").asBoolean(),
                "function " + density.path("identity").asText(),
                request.hasNonNull("journal") && !density.path("vectorized").asBoolean()))
        : job;
  }

  private void report(String stage, double fraction) {
    if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
      lastProgress = System.nanoTime();
      channel.write(ImmutableMap.of("progress", stage, "fraction", fraction));
    }
  }

  private Map<String, ?> recall(JsonNode request) {
    Kept found =
        Optional.ofNullable(kept.get(request.path("id").asInt()))
            .map(SoftReference::get)
            .orElse(null);
    if (found == null) {
      throw new InvalidInputException(
          request.path("id").asInt() == 0
              ? "a group keeps only its figures; run it alone, with 'where' in place of 'by'"
              : "this result's draws were let go to free memory; run the job again");
    }
    Outcome outcome = found.outcome;
    String command = request.path("command").asText();
    if (command.equals("report")) {
      return Map.of("html", Report.of(outcome, found.panels).toHtml());
    }
    if (command.equals("draws")) {
      Posterior posterior =
          outcome
              .posterior()
              .orElseThrow(() -> new InvalidInputException("only run and summary have draws"));
      String draws = Channel.encode(Doubles.concat(posterior.draws(request.path("count").asInt())));
      return ImmutableMap.of("names", outcome.manifold().coordinates().names(), "draws", draws);
    }
    Map<String, double[]> weights = Map.of();
    if (outcome instanceof Result result) {
      weights = Maps.transformValues(result.estimates(), Estimate::weights);
    } else if (outcome instanceof Thinning thinned) {
      weights = Map.of("thinned", thinned.weights());
    }
    return Map.of("weights", Maps.transformValues(weights, Channel::encode));
  }
}
