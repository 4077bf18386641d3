package org.riemannstein.jobs;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.riemannstein.api.InvalidInputException;

/**
 * A value in a job, with the place that a message about it should name. Immutable.
 *
 * @param value a map or list of nodes, the text of a scalar, or a {@link Given}
 * @param place a file and line, or the option or call that set it
 */
public record Node(Object value, String place) {
  /**
   * An object that a Java caller gave in place of a description.
   *
   * @param object a manifold, density, sampler, kernel, estimator or integrand
   */
  public record Given(Object object) {}

  /** The value that removes its key. */
  enum Absent {
    KEY
  }

  /**
   * Text whose characters can be found in the job.
   *
   * @param firstLine the job's line that holds its first
   * @param indents how many characters stand before each of its lines
   */
  record Excerpt(
      String text, int firstLine, List<Integer> indents, IntFunction<String> placeOfLine) {}

  /** Text in quotes, which is never a number where either would do. */
  record Quoted(String text) {}

  private record Entries(Map<String, Node> map) {}

  private record Items(List<Node> list) {}

  static Node map(Map<String, Node> entries, String place) {
    return new Node(new Entries(Collections.unmodifiableMap(entries)), place);
  }

  static Node list(List<Node> items, String place) {
    return new Node(new Items(List.copyOf(items)), place);
  }

  /** Converts maps, lists, scalars and {@link Given} objects. */
  public static Node of(Object plain, String place) {
    if (plain instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.forEach((key, item) -> entries.put(key.toString(), of(item, place)));
      return map(entries, place);
    }
    if (plain instanceof List<?> items) {
      return list(items.stream().map(item -> of(item, place)).toList(), place);
    }
    return new Node(plain instanceof Given ? plain : plain.toString(), place);
  }

  Optional<Map<String, Node>> entries() {
    return value instanceof Entries entries ? Optional.of(entries.map) : Optional.empty();
  }

  Optional<List<Node>> items() {
    return value instanceof Items items ? Optional.of(items.list) : Optional.empty();
  }

  /** Returns a list's items, or else this node alone. */
  List<Node> oneOrMany() {
    return items().orElse(List.of(this));
  }

  public Optional<String> text() {
    if (value instanceof Quoted quoted) {
      return Optional.of(quoted.text());
    }
    if (value instanceof Excerpt excerpt) {
      return Optional.of(excerpt.text());
    }
    return value instanceof String text ? Optional.of(text) : Optional.empty();
  }

  <T> Optional<T> given(Class<T> type) {
    return value instanceof Given given && type.isInstance(given.object)
        ? Optional.of(type.cast(given.object))
        : Optional.empty();
  }

  public Optional<Node> get(String key) {
    return entries().map(map -> map.get(key));
  }

  /** Says what was written, for a message. */
  String shown() {
    return text()
        .map(text -> text.isEmpty() ? "empty" : "'" + Ascii.truncate(text, 60, "...") + "'")
        .orElse(items().isPresent() ? "a list" : "a map");
  }

  /**
   * Returns a copy with one value replaced. A bare name on the way becomes {@code {type: name}},
   * and list items count from 0.
   */
  public Node with(List<String> path, Node replacement) {
    if (path.isEmpty()) {
      return replacement;
    }
    String key = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (items().isPresent()) {
      List<Node> items = new ArrayList<>(items().get());
      Integer index = Ints.tryParse(key);
      if (index == null || index < 0 || index >= items.size()) {
        throw new InvalidInputException(
            String.format(
                "%s: '%s' is not in this list; give a position from 0 to %s",
                replacement.place, key, items.size() - 1));
      }
      items.set(index, items.get(index).with(rest, replacement));
      return list(items, place);
    }
    Map<String, Node> entries =
        new LinkedHashMap<>(entries().orElse(text().isPresent() ? Map.of("type", this) : Map.of()));
    if (rest.isEmpty() && replacement.value == Absent.KEY) {
      entries.remove(key);
      return map(entries, place);
    }
    entries.put(
        key, entries.getOrDefault(key, map(Map.of(), replacement.place)).with(rest, replacement));
    return map(entries, place);
  }
}
