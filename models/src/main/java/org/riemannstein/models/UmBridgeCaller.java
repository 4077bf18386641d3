package org.riemannstein.models;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.density.Simulator;

/**
 * Speaks protocol 1.0 of UM-Bridge. A model's input vectors are joined in order, and so are its
 * output vectors.
 */
final class UmBridgeCaller implements Caller {
  /** These span eight seconds, in which a server can restart. */
  private static final int RETRIES = 5;

  /** These span under a second, since a server that has never answered is probably not there. */
  private static final int FIRST_RETRIES = 2;

  private record Sizes(int[] inputs, int[] outputs) {}

  private final JsonClient server;
  private final String model;
  private final Map<String, Object> config;
  private final ModelOptions settings;
  private @Nullable Sizes known;

  UmBridgeCaller(
      JsonClient server, String model, Map<String, Object> config, ModelOptions settings) {
    this.server = server;
    this.model = model;
    this.config = config;
    this.settings = settings;
  }

  @Override
  public Simulator.Reply call(double[] place) throws InterruptedException {
    Sizes sizes = sizes();
    try {
      return evaluate(place, sizes);
    } catch (TimeoutException e) {
      return Simulator.Reply.failed(settings.timedOut());
    } catch (IOException e) {
      // Only a server that is still there shows that the fault lies with this place.
      describe("/Info", Map.of());
      return Simulator.Reply.failed("the server dropped the call " + (RETRIES + 1) + " times");
    }
  }

  private Simulator.Reply evaluate(double[] place, Sizes sizes)
      throws IOException, InterruptedException, TimeoutException {
    List<List<Double>> input = new ArrayList<>();
    int start = 0;
    for (int size : sizes.inputs()) {
      input.add(Doubles.asList(place).subList(start, start + size));
      start += size;
    }
    Map<String, Object> request =
        new HashMap<>(Map.of("name", model, "config", config, "input", input));
    JsonClient.Response response = server.ask("/Evaluate", request, RETRIES);
    if (modelFailed(response)) {
      return failure(response);
    }
    double[] values = joinedOutput(response, sizes.outputs());
    List<Double> gradient = new ArrayList<>();
    if (settings.gradient() && Double.isFinite(values[0])) {
      int first = 0;
      while (sizes.outputs()[first] == 0) {
        first++;
      }
      double[] sensitivity = new double[sizes.outputs()[first]];
      sensitivity[0] = 1;
      for (int i = 0; i < input.size(); i++) {
        if (input.get(i).isEmpty()) {
          continue;
        }
        request.putAll(Map.of("inWrt", i, "outWrt", first, "sens", Doubles.asList(sensitivity)));
        response = server.ask("/Gradient", request, RETRIES);
        if (modelFailed(response)) {
          return failure(response);
        }
        gradient.addAll(vector(response, members(response).get("output"), sizes.inputs()[i]));
      }
    }
    return settings.reply(
        values[0], Doubles.toArray(gradient), Arrays.copyOfRange(values, 1, values.length));
  }

  /** A server reports a reply of the wrong shape with the same status as a model's exception. */
  private static boolean modelFailed(JsonClient.Response response) {
    return response.status() == HttpURLConnection.HTTP_INTERNAL_ERROR
        && !(LenientJson.read(response.body()).get("error") instanceof Map<?, ?> error
            && "InvalidOutput".equals(error.get("type")));
  }

  private static Simulator.Reply failure(JsonClient.Response response) {
    return Simulator.Reply.failed(
        "the server answered with status 500 and " + Caller.quoted(response.body()));
  }

  private double[] joinedOutput(JsonClient.Response response, int[] sizes) {
    if (!(members(response).get("output") instanceof List<?> vectors)
        || vectors.size() != sizes.length) {
      throw server.refusal(
          response, "'output' must be a list of vectors of the sizes " + Arrays.toString(sizes));
    }
    List<Double> joined = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      joined.addAll(vector(response, vectors.get(i), sizes[i]));
    }
    return Doubles.toArray(joined);
  }

  private List<Double> vector(JsonClient.Response response, @Nullable Object value, int size) {
    if (value instanceof List<?> items
        && items.size() == size
        && items.stream().allMatch(Double.class::isInstance)) {
      return items.stream().map(Double.class::cast).toList();
    }
    throw server.refusal(response, "'output' must hold a vector of numbers of length " + size);
  }

  private Map<?, ?> members(JsonClient.Response response) {
    Map<?, ?> members = LenientJson.read(response.body());
    if (response.status() != HttpURLConnection.HTTP_OK
        || members.isEmpty()
        || members.get("error") instanceof Map) {
      throw server.refusal(
          response, "check the job's url, model and config, and that the server speaks UM-Bridge");
    }
    return members;
  }

  private synchronized Sizes sizes() throws InterruptedException {
    if (known == null) {
      checkModel();
      String meaning = "one for each of the manifold's variables";
      int[] inputs = sizes("/InputSizes", "inputSizes", settings.variables(), meaning);
      meaning = "the log density and then one for each name in the job's outputs";
      int[] outputs = sizes("/OutputSizes", "outputSizes", 1 + settings.outputs().size(), meaning);
      known = new Sizes(inputs, outputs);
    }
    return known;
  }

  private int[] sizes(String path, String key, int total, String meaning)
      throws InterruptedException {
    JsonClient.Response response = describe(path, Map.of("name", model, "config", config));
    if (members(response).get(key) instanceof List<?> items) {
      int[] sizes = new int[items.size()];
      Arrays.setAll(sizes, i -> items.get(i) instanceof Double size ? size.intValue() : -1);
      if (Arrays.stream(sizes).allMatch(size -> size >= 0)
          && Arrays.stream(sizes).asLongStream().sum() == total) {
        return sizes;
      }
    }
    throw server.refusal(response, "the sizes must add up to " + total + ": " + meaning);
  }

  private void checkModel() throws InterruptedException {
    JsonClient.Response info = describe("/Info", Map.of());
    if (!Double.valueOf(1).equals(members(info).get("protocolVersion"))) {
      throw server.refusal(info, "it must speak version 1.0 of UM-Bridge's protocol");
    }
    if (!(members(info).get("models") instanceof List<?> models && models.contains(model))) {
      throw server.refusal(
          info, "it has no model " + Caller.quoted(model) + ", so choose one that it lists");
    }
    JsonClient.Response details = describe("/ModelInfo", Map.of("name", model));
    Map<?, ?> support = members(details).get("support") instanceof Map<?, ?> map ? map : Map.of();
    if (!Boolean.TRUE.equals(support.get("Evaluate"))) {
      throw server.refusal(details, "choose a model that supports Evaluate");
    }
    if (settings.gradient() && !Boolean.TRUE.equals(support.get("Gradient"))) {
      throw server.refusal(
          details, "the model does not support Gradient, so remove 'gradient' from the job");
    }
  }

  private JsonClient.Response describe(String path, Map<String, Object> body)
      throws InterruptedException {
    try {
      return server.ask(path, body, FIRST_RETRIES);
    } catch (IOException e) {
      throw server.refusal(
          "cannot be reached ("
              + e.getMessage()
              + "); check the url, and that the server is running");
    } catch (TimeoutException e) {
      throw server.refusal(
          String.format(
              "did not answer %s: %s; check the url, or raise the timeout",
              path, settings.timedOut()));
    }
  }

  @Override
  public void close() {
    server.cancelAbandoned();
  }
}
