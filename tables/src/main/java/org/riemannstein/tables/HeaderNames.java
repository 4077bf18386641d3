package org.riemannstein.tables;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.riemannstein.api.InvalidInputException;

/** Shows a convention the names of the chosen columns. */
final class HeaderNames {
  private HeaderNames() {}

  /** Returns what a convention makes of the names, or {@code unnamed} if there is no header. */
  static <T> T apply(Table table, int[] columns, Function<List<String>, T> reader, T unnamed) {
    List<String> names = table.first().names();
    if (names.isEmpty()) {
      return unnamed;
    }
    try {
      return reader.apply(Arrays.stream(columns).mapToObj(names::get).toList());
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.first().file() + ": " + e.getMessage());
    }
  }
}
