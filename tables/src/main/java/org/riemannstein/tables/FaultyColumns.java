package org.riemannstein.tables;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.plugin.Arguments;

/** Finds the columns of draws that hold text, or a value that is missing or infinite. */
final class FaultyColumns {
  private FaultyColumns() {}

  /**
   * Returns the place of each such column's first fault, by its name. A row with no number at all
   * is the row's fault.
   */
  static Map<String, String> in(
      Arguments arguments, Table table, int[] columns, List<String> names) {
    Map<String, String> faults = new LinkedHashMap<>();
    try (Scan scan = new Scan(table, columns, Condition.of(arguments, table))) {
      while (scan.next()) {
        BitSet bad = new BitSet();
        for (int i = 0; i < columns.length; i++) {
          if (!scan.isFinite(i)) {
            bad.set(i);
          }
        }
        if (scan.matches() && bad.cardinality() < columns.length) {
          bad.stream()
              .forEach(
                  i ->
                      faults.computeIfAbsent(
                          names.get(i),
                          name -> CellText.quote(scan.text(i)) + " at " + scan.place()));
        }
      }
    }
    return faults;
  }

  /**
   * Returns the columns that some variables name, if all the others are faulty, and warns of those.
   */
  static int[] without(
      Arguments arguments,
      Table table,
      int[] columns,
      List<String> variables,
      List<Warning> warnings) {
    List<String> names = table.namesOf(columns);
    Set<String> wanted = Set.copyOf(variables);
    Map<String, String> faults =
        Set.copyOf(names).containsAll(wanted) ? in(arguments, table, columns, names) : Map.of();
    if (faults.isEmpty()
        || faults.size() + wanted.size() != names.size()
        || !Collections.disjoint(faults.keySet(), wanted)) {
      return columns;
    }
    Map.Entry<String, String> first = faults.entrySet().iterator().next();
    warnings.add(
        WarningCode.SKIPPED_COLUMNS.warning(
            "left out "
                + NearestWord.list(List.copyOf(faults.keySet()))
                + " for a value that is no finite number, such as "
                + first.getValue()
                + "; correct those values, or choose 'columns'"));
    return IntStream.range(0, columns.length)
        .filter(i -> wanted.contains(names.get(i)))
        .map(i -> columns[i])
        .toArray();
  }
}
