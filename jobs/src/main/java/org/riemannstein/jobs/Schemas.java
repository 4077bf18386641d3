package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.tables.NamedColumns;

/** JSON Schemas: the job's is made from the plugins' declared parameters. */
public final class Schemas {
  private static final Map<String, Object> SCALAR =
      Map.of("type", List.of("string", "number", "boolean"));

  private static final String NAMES = "-name";

  private Schemas() {}

  /** Returns the schema of a result. */
  public static String result() {
    try {
      return Resources.toString(
              requireNonNull(Schemas.class.getResource("result.schema.json")),
              StandardCharsets.UTF_8)
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the schema of a job that may use these plugins. */
  public static Map<String, Object> job(Catalog catalog) {
    Map<String, Object> definitions = new LinkedHashMap<>();
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Role<?, ?> role : Role.IN_JOB) {
      definitions.put(role.key(), role(role, catalog.of(role).values()));
      keys.put(role.key(), reference(role));
    }
    Role.ALL.forEach(
        role -> definitions.put(role.key() + NAMES, Map.of("enum", catalog.of(role).keySet())));
    keys.put("$schema", Map.of("type", "string"));
    keys.put("integrands", mapOf(Map.of("anyOf", List.of(SCALAR, reference(Role.DENSITY)))));
    Plugin table = catalog.of(Role.POINTS).get(EvaluationsReader.TABLE);
    if (table != null) {
      List<Parameter<?>> own = new ArrayList<>(table.parameters());
      own.removeIf(parameter -> parameter.name().equals(EvaluationsReader.SCORES));
      own.add(EvaluationsReader.LOG);
      keys.put(EvaluationsReader.KEY, object(Optional.empty(), own));
    }
    keys.put(StatedModel.KEY, Map.of("type", "string"));
    keys.put(DataReader.KEY, oneOrMany(data()));
    keys.put("seed", Map.of("type", "integer"));
    Map<String, Object> choice = new LinkedHashMap<>();
    choice.put("kernel", reference(Role.KERNEL));
    choice.put("estimator", reference(Role.ESTIMATOR));
    choice.put(MethodReader.METHOD.name(), parameter(MethodReader.METHOD));
    keys.put("choices", mapOf(closed(choice, List.of())));
    Stream.of(
            JobKeys.TOLERANCE,
            JobKeys.LIMIT,
            JobKeys.BUDGET,
            JobKeys.SECONDS,
            JobKeys.RECHECK,
            JobKeys.RETRY,
            Presentation.SHOW,
            Presentation.PLACES,
            MethodChoice.methodKey(catalog),
            MethodChoice.emulatorKey(catalog),
            JobGroups.BY,
            PeriodicNames.KEY,
            StudyPlan.KEY)
        .forEach(parameter -> keys.put(parameter.name(), parameter(parameter)));
    return ImmutableMap.<String, Object>builder()
        .put("$schema", "https://json-schema.org/draft/2020-12/schema")
        .put("title", "An rstein job")
        .putAll(closed(keys, List.of()))
        .put("$defs", definitions)
        .buildOrThrow();
  }

  /** A source of data is a file's name, a table's keys, or arrays by name. */
  private static Map<String, Object> data() {
    Map<String, Object> table = new LinkedHashMap<>();
    NamedColumns.KEYS.forEach(key -> table.put(key.name(), parameter(key)));
    table.put(DataReader.POINTS, mapOf(object(Optional.empty(), NamedColumns.POINT_KEYS)));
    List<String> file = List.of(NamedColumns.FILE.name());
    return Map.of(
        "anyOf",
        List.of(
            Map.of("type", "string"),
            closed(table, file),
            ImmutableMap.of("type", "object", "not", Map.of("required", file))));
  }

  private static Map<String, Object> role(Role<?, ?> role, Collection<? extends Plugin> plugins) {
    List<Object> forms = new ArrayList<>();
    List<String> bareNames = new ArrayList<>();
    for (Plugin plugin : plugins) {
      forms.add(
          ImmutableMap.builder()
              .put("description", plugin.summary())
              .putAll(object(Optional.of(plugin.name()), plugin.parameters()))
              .buildOrThrow());
      if (plugin.parameters().stream().noneMatch(Parameter::isRequired)) {
        bareNames.add(plugin.name());
      }
    }
    if (role == Role.KERNEL || role == Role.ESTIMATOR) {
      forms.add(object(Optional.of(Binder.AUTO.type()), List.of()));
      bareNames.add(Binder.AUTO.type());
    }
    if (role == Role.POINTS) {
      forms.add(object(Optional.empty(), List.of(SamplerPlugin.COUNT)));
    }
    forms.add(Map.of("enum", bareNames));
    return Map.of("anyOf", forms);
  }

  private static Map<String, Object> object(Optional<String> type, List<Parameter<?>> parameters) {
    Map<String, Object> properties = new LinkedHashMap<>();
    type.ifPresent(name -> properties.put("type", Map.of("const", name)));
    parameters.forEach(parameter -> properties.put(parameter.name(), parameter(parameter)));
    return closed(
        properties,
        Stream.concat(
                type.stream().map(name -> "type"),
                parameters.stream().filter(Parameter::isRequired).map(Parameter::name))
            .toList());
  }

  private static Map<String, Object> parameter(Parameter<?> parameter) {
    Map<String, Object> shape =
        switch (parameter.kind()) {
          case NUMBER -> number(parameter, "number");
          case INTEGER -> number(parameter, "integer");
          case FLAG -> Map.of("type", "boolean");
          case WORD -> Map.of("enum", parameter.words());
          case TEXT -> SCALAR;
          case NUMBERS -> oneOrMany(number(parameter, "number"));
          case MATRIX -> oneOrMany(oneOrMany(number(parameter, "number")));
          case MAP -> Map.of("type", "object");
          case FILES, LABELS, TEXTS -> oneOrMany(SCALAR);
          case FILTER -> mapOf(oneOrMany(SCALAR));
          case GROUP -> object(Optional.empty(), parameter.members());
          case PLUGINS -> oneOrMany(reference(Role.nestedIn(parameter)));
          case PLUGIN_NAME -> reference(Role.nestedIn(parameter), NAMES);
          case NAMED_PLUGINS -> mapOf(reference(Role.nestedIn(parameter)));
        };
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("description", parameter.help()));
    schema.putAll(
        parameter.words().isEmpty() || parameter.kind() == Parameter.Kind.WORD
            ? shape
            : Map.of("anyOf", List.of(shape, Map.of("enum", parameter.words()))));
    parameter.defaultValue().ifPresent(value -> schema.put("default", value));
    return schema;
  }

  private static Map<String, Object> number(Parameter<?> parameter, String type) {
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("type", type));
    if (Double.isFinite(parameter.minimum())) {
      schema.put(
          parameter.isMinimumExcluded() ? "exclusiveMinimum" : "minimum", parameter.minimum());
    }
    if (Double.isFinite(parameter.maximum())) {
      schema.put("maximum", parameter.maximum());
    }
    return schema;
  }

  private static Map<String, Object> closed(Map<String, Object> properties, List<String> required) {
    properties.replaceAll((name, shape) -> required.contains(name) ? shape : orNull(shape));
    return ImmutableMap.of(
        "type",
        "object",
        "properties",
        properties,
        "required",
        required,
        "additionalProperties",
        false);
  }

  private static Map<String, Object> reference(Role<?, ?> role) {
    return reference(role, "");
  }

  private static Map<String, Object> reference(Role<?, ?> role, String suffix) {
    return Map.of("$ref", "#/$defs/" + role.key() + suffix);
  }

  private static Map<String, Object> mapOf(Map<String, Object> value) {
    return ImmutableMap.of("type", "object", "additionalProperties", value);
  }

  private static Map<String, Object> oneOrMany(Map<String, Object> item) {
    return Map.of(
        "anyOf", List.of(item, ImmutableMap.of("type", "array", "items", item, "minItems", 1)));
  }

  private static Object orNull(Object shape) {
    return ImmutableMap.of("if", Map.of("not", Map.of("type", "null")), "then", shape);
  }
}
