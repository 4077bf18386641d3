package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of CmdStan's diagnostic file: unconstrained parameters, their momenta (p_), and the
 * gradient of the energy (g_), which is minus the score.
 */
record StanDiagnostics(List<Integer> parameters, List<Integer> gradients) {
  /** Returns the columns, which are none for any other file. */
  static StanDiagnostics of(Layout layout) {
    List<String> names = layout.names();
    List<Integer> rest =
        IntStream.range(0, names.size()).filter(i -> !layout.isBookkeeping(i)).boxed().toList();
    int count = rest.size() / 3;
    boolean fits =
        rest.size() == 3 * count
            && names.stream().anyMatch(name -> name.endsWith("__"))
            && IntStream.range(0, count)
                .allMatch(
                    i ->
                        names.get(rest.get(count + i)).equals("p_" + names.get(rest.get(i)))
                            && names
                                .get(rest.get(2 * count + i))
                                .equals("g_" + names.get(rest.get(i))));
    return fits
        ? new StanDiagnostics(rest.subList(0, count), rest.subList(2 * count, 3 * count))
        : new StanDiagnostics(List.of(), List.of());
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
