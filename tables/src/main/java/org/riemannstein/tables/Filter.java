package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.plugin.Arguments;

/**
 * A job's {@code where}, with its columns found.
 *
 * @param columns the column of each entry, in order
 */
record Filter(Map<String, List<String>> entries, List<Integer> columns) {
  static final Filter NONE = new Filter(Map.of(), List.of());

  static Filter of(Arguments arguments, Table table) {
    Map<String, List<String>> entries =
        new LinkedHashMap<>(arguments.find(Table.WHERE).orElse(Map.of()));
    List<Integer> columns = new ArrayList<>();
    for (String key : entries.keySet()) {
      Integer number = table.first().find(key).length == 0 ? Ints.tryParse(key) : null;
      columns.add(
          table.column(
              number == null ? key : number, text -> arguments.mistake(Table.WHERE, text)));
    }
    return new Filter(entries, columns);
  }

  /** Returns fresh conditions, since each remembers what one reading has seen. */
  List<Condition> conditions() {
    return entries.entrySet().stream()
        .map(entry -> new Condition(entry.getKey(), entry.getValue()))
        .toList();
  }
}
