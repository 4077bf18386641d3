package org.riemannstein.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plugin's name and arguments, as a job file would give them: {@code
 * Spec.of("matern").with("smoothness", 5.5)}. Immutable.
 */
public final class Spec {
  private final Map<String, Object> entries;

  private Spec(Map<String, Object> entries) {
    this.entries = Collections.unmodifiableMap(entries);
  }

  /** Names a plugin, with every parameter at its default. */
  public static Spec of(String type) {
    return new Spec(Map.of("type", type));
  }

  /**
   * Returns a copy with one more argument: a number, boolean, string, path or spec, or an array,
   * list or map of those.
   */
  public Spec with(String parameter, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(entries);
    copy.put(parameter, frozen(value));
    return new Spec(copy);
  }

  /** Returns the plugin's name. */
  public String type() {
    return String.valueOf(entries.get("type"));
  }

  /** Returns the type and the arguments as maps, lists, numbers, booleans and strings. */
  public Map<String, Object> toMap() {
    return entries;
  }

  private static Object frozen(Object value) {
    if (value instanceof Spec spec) {
      return spec.entries;
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Object[] items) {
      return frozen(Arrays.asList(items));
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Spec::frozen).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key.toString(), frozen(item)));
      return Collections.unmodifiableMap(copy);
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spec spec && entries.equals(spec.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  /** Returns the spec as one line of YAML. */
  @Override
  public String toString() {
    return entries.toString().replace("=", ": ");
  }
}
