package org.riemannstein.jobs;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.modelling.data.JoinedData;
import org.riemannstein.modelling.data.JsonData;
import org.riemannstein.modelling.data.ModelData;
import org.riemannstein.modelling.data.NestedLists;
import org.riemannstein.modelling.data.TableData;
import org.riemannstein.tables.NamedColumns;

/** Reads the key {@code data}: a table, a JSON file, a map of arrays, or a list of these. */
public final class DataReader {
  static final String KEY = "data";
  static final String POINTS = "points";
  private static final String FILE = "file";

  /** A result records a caller's arrays only if a job could hold them. */
  private static final int MOST_RECORDED = 100_000;

  /**
   * Data that have been opened.
   *
   * @param data the arrays
   * @param written the key as a result records it
   */
  record Opened(JoinedData data, Object written) {}

  private record Source(ModelData data, Object written) {}

  private final Binder binder;
  private final Findings findings;

  DataReader(Binder binder) {
    this.binder = binder;
    findings = binder.findings();
  }

  /** Returns the value of the key for a Java caller's arrays, which it copies. */
  public static Node.Given given(Map<String, ?> arrays) {
    Map<String, Object> lists = new LinkedHashMap<>();
    arrays.forEach((name, value) -> lists.put(name, NestedLists.copyOf(value, name)));
    return new Node.Given(new NestedLists(lists, KEY));
  }

  /** Where it returns nothing, it has recorded why. */
  Optional<Opened> read(Node node) {
    if (node.value() instanceof Node.Given given && given.object() instanceof Opened opened) {
      return Optional.of(opened);
    }
    Map<String, ModelData> sources = new LinkedHashMap<>();
    List<Object> written = new ArrayList<>();
    boolean isSound = true;
    for (Node item : node.oneOrMany()) {
      Optional<Source> source = findings.attempt(() -> source(item)).flatMap(found -> found);
      isSound &= source.isPresent();
      source.ifPresent(found -> written.add(found.written()));
      for (String name : source.map(found -> List.copyOf(found.data().names())).orElse(List.of())) {
        if (sources.put(name, source.orElseThrow().data()) != null) {
          findings.add(
              item, KEY, "has '" + name + "' in two sources; rename or remove one of them");
        }
      }
    }
    return isSound
        ? Optional.of(
            new Opened(
                new JoinedData(sources), node.items().isPresent() ? written : written.get(0)))
        : Optional.empty();
  }

  private Optional<Source> source(Node node) {
    Optional<NestedLists> given = node.given(NestedLists.class);
    if (given.isPresent()) {
      Map<String, Object> values = given.get().values();
      boolean isSmall = values.values().stream().mapToLong(DataReader::size).sum() <= MOST_RECORDED;
      return Optional.of(new Source(given.get(), isSmall ? values : Binder.GIVEN.toMap()));
    }
    if (node.text().isPresent()) {
      return file(Node.map(Map.of(FILE, node), node.place()));
    }
    if (node.get(FILE).isPresent()) {
      return file(node);
    }
    if (node.entries().isEmpty() || node.get(POINTS).flatMap(Node::entries).isPresent()) {
      throw Findings.mistake(
          node,
          KEY,
          "needs a file, as in data: sites.csv or data: {file: sites.csv}, or arrays, as in data:"
              + " {y: [1, 2]}");
    }
    Map<String, Object> values =
        new LinkedHashMap<>(Maps.transformValues(node.entries().get(), DataReader::inline));
    return Optional.of(new Source(new NestedLists(values, node.place()), values));
  }

  private static long size(Object value) {
    return value instanceof List<?> items
        ? 1 + items.stream().mapToLong(DataReader::size).sum()
        : 1;
  }

  private static Object inline(Node node) {
    if (node.text().isEmpty()) {
      return node.items()
          .<Object>map(items -> items.stream().map(DataReader::inline).toList())
          .orElse(Map.of());
    }
    String text = node.text().get();
    if (text.matches("(?i)true|false")) {
      return Boolean.parseBoolean(text) ? 1.0 : 0.0;
    }
    if (text.matches("null|~|NA|\\.?(?i:nan)")) {
      return Double.NaN;
    }
    // Digits after a leading zero are a label, such as 007, and so is Java's 3d.
    Double number = text.matches("0\\d+|\\d{16,}|.*\\p{Alpha}") ? null : Doubles.tryParse(text);
    return number == null ? text : number;
  }

  private Optional<Source> file(Node node) {
    Map<String, Node> entries = node.entries().orElseThrow();
    Optional<BoundArguments> keys =
        binder.arguments(
            NamedColumns.KEYS,
            Node.map(Maps.filterKeys(entries, key -> !POINTS.equals(key)), node.place()),
            KEY,
            null);
    if (entries.containsKey("columns") || entries.containsKey("as")) {
      throw Findings.mistake(
          node,
          KEY,
          "joins columns under 'points', as in points: {direction: {columns: [dec, inc], as:"
              + " dec-inc}}");
    }
    Map<String, Node> stated =
        node.get(POINTS)
            .map(
                points ->
                    points
                        .entries()
                        .orElseThrow(
                            () ->
                                Findings.mistake(
                                    points,
                                    KEY + "." + POINTS,
                                    "must map names to columns, as in {direction: {columns: [dec,"
                                        + " inc], as: dec-inc}}")))
            .orElse(Map.of());
    Map<String, BoundArguments> points = new LinkedHashMap<>();
    stated.forEach(
        (name, point) ->
            binder
                .arguments(NamedColumns.POINT_KEYS, point, KEY + "." + POINTS + "." + name, null)
                .ifPresent(found -> points.put(name, found)));
    if (keys.isEmpty() || points.size() < stated.size()) {
      return Optional.empty();
    }
    Map<String, Object> written = new LinkedHashMap<>(keys.get().written());
    if (!points.isEmpty()) {
      written.put(
          POINTS, new LinkedHashMap<>(Maps.transformValues(points, BoundArguments::written)));
    }
    List<Path> files = keys.get().get(NamedColumns.FILE);
    if (files.stream().noneMatch(JsonData::isJson)) {
      return Optional.of(
          new Source(
              new TableData(keys.get(), new LinkedHashMap<String, Arguments>(points)), written));
    }
    if (files.size() > 1 || entries.size() > 1) {
      throw Findings.mistake(
          node,
          KEY,
          "names a JSON file, which takes no further keys or files; write it alone, as in data: "
              + files.get(0).getFileName());
    }
    return Optional.of(new Source(JsonData.read(files.get(0)), written));
  }
}
