package org.riemannstein.tables;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.riemannstein.api.plugin.Arguments;

/** One entry of {@code where}: the values that a column may have in a row that is kept. */
final class Condition {
  private static final int MOST_REMEMBERED = 30;
  private static final double LARGEST_EXACT = 0x1p53;

  private final String column;
  private final int place;
  private final List<String> values;
  private final Set<Object> wanted;
  private final Set<String> seen = new LinkedHashSet<>();
  private boolean met;

  private Condition(String column, int place, List<String> values) {
    this.place = place;
    this.column = column;
    this.values = values;
    wanted = values.stream().map(Condition::meaning).collect(Collectors.toSet());
  }

  /** Returns a job's conditions, with their columns found. */
  static List<Condition> of(Arguments arguments, Table table) {
    List<Condition> conditions = new ArrayList<>();
    for (Map.Entry<String, List<String>> entry :
        arguments.find(Table.WHERE).orElse(Map.of()).entrySet()) {
      String key = entry.getKey();
      Integer number = table.first().find(key).length == 0 ? Ints.tryParse(key) : null;
      int place =
          table.column(number == null ? key : number, text -> arguments.mistake(Table.WHERE, text));
      conditions.add(new Condition(key, place, entry.getValue()));
    }
    return conditions;
  }

  /** Returns a copy for one reading, since each remembers what it has seen. */
  Condition fresh() {
    return new Condition(column, place, values);
  }

  int place() {
    return place;
  }

  boolean accepts(String cell) {
    boolean accepted = wanted.contains(meaning(cell));
    met |= accepted;
    if (!met && seen.size() < MOST_REMEMBERED && !cell.isEmpty()) {
      seen.add(Ascii.truncate(cell, 100, "..."));
    }
    return accepted;
  }

  /** Explains the failure, if no cell at all was accepted. */
  Optional<String> failure() {
    String missing = "no row has " + column + " = " + NearestWord.list(values) + "; ";
    return met
        ? Optional.empty()
        : Optional.of(missing + NearestWord.hint(String.join(" ", values), seen));
  }

  /** Makes 100 equal to 100.0 and true to TRUE, but keeps long identifiers apart. */
  static Object meaning(String text) {
    double number = CellText.parse(text);
    if (Math.abs(number) < LARGEST_EXACT) {
      return number + 0.0;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
  }
}
