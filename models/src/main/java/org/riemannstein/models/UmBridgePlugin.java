package org.riemannstein.models;

import com.google.auto.service.AutoService;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Longs;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.output.Json;

/** Provides the density {@code umbridge}. */
@AutoService(DensityPlugin.class)
public final class UmBridgePlugin extends DensityPlugin {
  private static final int LAST_PORT = 65_535;
  private static final Parameter<String> URL =
      Parameter.text("url", "The server's address, such as http://localhost:4242.");
  private static final Parameter<String> MODEL =
      Parameter.text("model", "The model's name on the server.");
  private static final Parameter<Map<String, Object>> CONFIG =
      Parameter.map("config", "The model's options, sent with every call.").optional();

  /** Declares the plugin. */
  public UmBridgePlugin() {
    super(
        "umbridge",
        "A model on a UM-Bridge server, whose first output is the log density.",
        URL,
        MODEL,
        CONFIG,
        ModelOptions.GRADIENT,
        ModelOptions.OUTPUTS,
        ModelOptions.NOISE,
        ModelOptions.WORKERS,
        ModelOptions.TIMEOUT);
  }

  @Override
  public boolean isExternal() {
    return true;
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    String url = arguments.get(URL).strip().replaceAll("/+$", "");
    if (!isAddress(url)) {
      throw arguments.mistake(
          URL,
          "must be an http or https address with no user or query, such as http://localhost:4242");
    }
    String model = arguments.get(MODEL);
    Map<String, Object> config = arguments.find(CONFIG).orElse(Map.of());
    ModelOptions settings = ModelOptions.of(arguments, manifold);
    return settings.simulator(
        "umbridge " + Json.canonical(List.of(url, model, config)),
        "umbridge " + Json.canonical(List.of(url, model, unquoted(config))),
        () -> new UmBridgeCaller(new JsonClient(url, settings.timeout()), model, config, settings));
  }

  /** Release 1.1 read a quoted number or boolean as if it had no quotes. */
  private static Object unquoted(Object value) {
    if (value instanceof Map<?, ?> map) {
      return Maps.transformValues(map, UmBridgePlugin::unquoted);
    }
    if (value instanceof List<?> items) {
      return Lists.transform(items, UmBridgePlugin::unquoted);
    }
    if (value instanceof String text && text.matches("(?i)true|false")) {
      return Boolean.valueOf(text);
    }
    if (value instanceof String text
        && text.matches("(?!0\\d+$)[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      Long whole = Longs.tryParse(text);
      return whole != null ? whole : (Object) Double.valueOf(text);
    }
    return value;
  }

  private static boolean isAddress(String url) {
    try {
      URI uri = new URI(url);
      return url.matches("(?i)https?://[^?#@]+")
          && uri.getHost() != null
          && uri.getPort() <= LAST_PORT;
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
