package org.riemannstein.modelling.data;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.table.Convention;
import org.riemannstein.tables.NamedColumns;

/** A table's columns, and the points that are joined from them. Each is read once. */
public final class TableData implements ModelData {
  private final NamedColumns table;
  private final Map<String, Arguments> points;
  private final Map<String, NamedColumns.Content> read = new HashMap<>();

  /** Opens a table. A point may take the name of a column, which it then hides. */
  public TableData(Arguments keys, Map<String, Arguments> points) {
    this.points = points;
    table = new NamedColumns(keys, List.copyOf(points.values()));
    points.forEach((name, point) -> read.put(name, table.points(point)));
  }

  @Override
  public Set<String> names() {
    return Sets.union(new LinkedHashSet<>(table.names()), points.keySet());
  }

  @Override
  public synchronized DataArray get(String name) {
    return array(read.computeIfAbsent(name, table::column));
  }

  @Override
  public DataArray labels(String name) {
    return array(table.text(name));
  }

  @Override
  public synchronized Optional<Convention> convention(String name) {
    return Optional.ofNullable(read.get(name)).flatMap(NamedColumns.Content::convention);
  }

  @Override
  public synchronized Optional<String> doubt(String name) {
    return Optional.ofNullable(read.get(name)).flatMap(NamedColumns.Content::doubt);
  }

  private static DataArray array(NamedColumns.Content content) {
    int rows =
        Arrays.stream(content.entries())
            .mapToInt(entry -> entry.length)
            .findFirst()
            .orElse(content.labels().size());
    return new DataArray(
        rows, content.shape(), content.entries(), content.labels(), content.place());
  }
}
