package org.riemannstein.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.google.common.base.Throwables;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.report.Report;

/** Answers a client's requests, one at a time, until its input ends. */
final class Server {
  private static final int MOST_KEPT = 16;
  private static final long PROGRESS_NANOS = 100_000_000;

  private final Channel channel;
  private final Supplier<RiemannStein.Factory> standard;
  private final NavigableMap<Integer, Outcome> kept = new TreeMap<>();
  private final List<ClientTable> tables = new ArrayList<>();
  private volatile long lastProgress;

  Server(Channel channel, Supplier<RiemannStein.Factory> standard) {
    this.channel = channel;
    this.standard = standard;
  }

  void serve() {
    for (Optional<JsonNode> request = channel.read();
        request.isPresent();
        request = channel.read()) {
      ObjectNode answer = channel.message();
      tables.clear();
      try {
        if (request.get().has("id")) {
          recall(request.get(), answer);
        } else {
          compute(request.get(), answer);
        }
      } catch (InvalidInputException e) {
        answer
            .removeAll()
            .put("kind", "input")
            .put(
                "error",
                inUsersTerms(String.join("\n", e.mistakes()))
                    .replaceAll("(?m)^(--set \\S+|in Java): ", ""));
      } catch (Channel.ClientFailure e) {
        answer.removeAll().put("kind", "client").put("error", e.getMessage());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        answer
            .removeAll()
            .put("kind", "fault")
            .put(
                "error",
                e instanceof RiemannSteinException
                    ? e.getMessage()
                    : Throwables.getStackTraceAsString(e));
      }
      channel.write(answer);
    }
  }

  private void compute(JsonNode request, ObjectNode answer) throws IOException {
    RiemannStein job = withFunctions(job(request), request);
    Outcome outcome =
        switch (request.path("command").asText()) {
          case "run" -> described(new RunCommand(), job.run(), answer);
          case "summary" ->
              described(
                  new SummaryCommand(), job.summary(request.path("level").asDouble(0.95)), answer);
          case "ksd" -> described(new KsdCommand(), job.ksd(), answer);
          case "thin" ->
              described(new ThinCommand(), job.thin(request.path("count").asInt()), answer);
          case "test" -> described(new TestCommand(), job.test(), answer);
          default ->
              throw new InvalidInputException("there is no command " + request.path("command"));
        };
    int id = kept.isEmpty() ? 1 : kept.lastKey() + 1;
    kept.put(id, outcome);
    kept.headMap(id - MOST_KEPT, true).clear();
    answer
        .put("id", id)
        .putRawValue(
            "result", new RawValue(inUsersTerms(outcome.toJson()).replaceAll("[\r\n]", "")));
  }

  private String inUsersTerms(String message) {
    String translated = message;
    for (ClientTable table : tables) {
      translated = table.translate(translated);
    }
    return translated;
  }

  private static <T extends Outcome> T described(
      ComputeCommand<T> command, T outcome, ObjectNode answer) {
    answer.put("text", command.describe(outcome));
    return outcome;
  }

  private RiemannStein job(JsonNode request) throws IOException {
    RiemannStein.Factory factory =
        request.path("plugins").isEmpty()
            ? standard.get()
            : RiemannStein.factory(
                Streams.stream(request.path("plugins"))
                    .map(folder -> Path.of(folder.asText()))
                    .toArray(Path[]::new));
    RiemannStein job =
        request.hasNonNull("file")
            ? factory.load(Path.of(request.path("file").asText()))
            : factory.empty();
    for (Map.Entry<String, JsonNode> key : request.path("job").properties()) {
      job = job.set(key.getKey(), key.getValue().toString());
    }
    for (Map.Entry<String, JsonNode> table : request.path("tables").properties()) {
      ClientTable written = ClientTable.write(table.getKey(), table.getValue());
      tables.add(written);
      job = job.set(table.getKey(), TextNode.valueOf(written.file().toString()).toString());
    }
    job = request.path("tables").has("points.file") ? job.set("points.type", "file") : job;
    job =
        request.hasNonNull("journal")
            ? job.journal(Path.of(request.path("journal").asText()))
            : job;
    job = request.path("progress").asBoolean() ? job.progress(this::report) : job;
    return request.path("allowExternal").asBoolean() ? job.allowExternal() : job;
  }

  private RiemannStein withFunctions(RiemannStein given, JsonNode request) {
    RiemannStein job = given;
    for (JsonNode name : request.path("functions")) {
      job =
          job.batchIntegrand(
              name.asText(),
              places ->
                  channel.call(
                      channel.message().put("call", "integrand").put("name", name.asText()),
                      List.of(places),
                      1));
    }
    JsonNode density = request.path("density");
    return density.isObject()
        ? job.simulator(
            new ClientDensity(
                channel,
                density.path("gradient").asBoolean(),
                "function " + density.path("identity").asText()))
        : job;
  }

  private void report(String stage, double fraction) {
    if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
      lastProgress = System.nanoTime();
      channel.write(channel.message().put("progress", stage).put("fraction", fraction));
    }
  }

  private void recall(JsonNode request, ObjectNode answer) {
    Outcome outcome = kept.get(request.path("id").asInt());
    if (outcome == null) {
      throw new InvalidInputException(
          "only the last " + MOST_KEPT + " results are kept whole; run the job again");
    }
    switch (request.path("command").asText()) {
      case "report" -> answer.put("html", Report.of(outcome).toHtml());
      case "draws" -> {
        double[][] draws =
            outcome
                .posterior()
                .orElseThrow(() -> new InvalidInputException("only run and summary have draws"))
                .draws(request.path("count").asInt());
        outcome.manifold().coordinates().names().forEach(answer.putArray("names")::add);
        answer.put("draws", Channel.encode(Doubles.concat(draws)));
      }
      default -> {
        ObjectNode weights = answer.putObject("weights");
        if (outcome instanceof Result result) {
          result
              .estimates()
              .forEach((name, estimate) -> weights.put(name, Channel.encode(estimate.weights())));
        } else if (outcome instanceof Thinning thinned) {
          weights.put("thinned", Channel.encode(thinned.weights()));
        }
      }
    }
  }
}
