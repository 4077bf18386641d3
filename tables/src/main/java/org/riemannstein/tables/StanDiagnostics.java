package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The columns of CmdStan's diagnostic file: unconstrained parameters, their momenta (p_), and the
 * gradient of the energy (g_), which is minus the score.
 */
record StanDiagnostics(List<Integer> parameters, List<Integer> gradients) {
  /**
   * Returns the columns, which are none for any other file. Names alone decide, so that a
   * spreadsheet's edits cannot turn the sign.
   */
  static StanDiagnostics of(Layout layout) {
    List<String> names =
        layout.names().stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replace(' ', '_'))
            .toList();
    if (names.stream().noneMatch(name -> name.endsWith("__") || name.equals("accept_stat"))) {
      return new StanDiagnostics(List.of(), List.of());
    }
    Map<String, Integer> columns = new HashMap<>();
    // Stan tells `a` from `A`, so a name as written wins over one that differs in case.
    IntStream.range(0, names.size()).forEach(i -> columns.putIfAbsent(names.get(i), i));
    IntStream.range(0, names.size()).forEach(i -> columns.put(layout.names().get(i), i));
    List<Integer> parameters = new ArrayList<>();
    List<Integer> gradients = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Integer gradient =
          columns.getOrDefault("g_" + layout.names().get(i), columns.get("g_" + names.get(i)));
      if (gradient != null && columns.containsKey("p_" + names.get(i))) {
        parameters.add(i);
        gradients.add(gradient);
      }
    }
    return new StanDiagnostics(parameters, gradients);
  }

  boolean isPresent() {
    return !parameters.isEmpty();
  }

  /** Returns the gradients in the order of these columns, or all if some are no parameters. */
  int[] gradientsOf(int[] columns) {
    return parameters.containsAll(Ints.asList(columns))
        ? Arrays.stream(columns).map(column -> gradients.get(parameters.indexOf(column))).toArray()
        : Ints.toArray(gradients);
  }
}
