package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.tables.NearestWord;

/** A job's {@code periodic}: the columns and integrands that are angles. */
public final class PeriodicNames {
  static final Parameter<Map<String, Object>> KEY =
      Parameter.map(
              "periodic", "The period of each column, integrand or derived value that is an angle.")
          .optional();

  private PeriodicNames() {}

  static Map<String, Double> read(
      Node root, Set<String> known, Findings findings, Map<String, Object> written) {
    Map<String, Double> periods = new LinkedHashMap<>();
    root.get(KEY.name())
        .ifPresent(
            node -> {
              if (node.entries().isEmpty()) {
                findings.add(node, KEY.name(), "must map names to periods, as in {omega: 360}");
              }
              node.entries()
                  .orElse(Map.of())
                  .forEach(
                      (name, entry) -> {
                        Double period = Doubles.tryParse(entry.text().orElse(""));
                        if (period == null || !(period > 0) || period.isInfinite()) {
                          findings.add(
                              entry,
                              KEY.name() + "." + name,
                              "must be a positive number such as 360, not " + entry.shown());
                        } else if (!known.contains(name)) {
                          findings.add(
                              entry,
                              KEY.name(),
                              "names '"
                                  + name
                                  + "', which is no variable or integrand; "
                                  + NearestWord.hint(name, known));
                        } else {
                          periods.put(name, period);
                        }
                      });
              written.put(KEY.name(), periods);
            });
    return periods;
  }

  /** Returns the name of the integrand that is an angle's cosine or sine. */
  public static String wave(String function, String angle) {
    return function + "(" + angle + ")";
  }

  /**
   * Adds the cosine and the sine of each periodic integrand, from which a run finds its circular
   * mean.
   */
  static Map<String, Integrand> withWaves(
      Map<String, Integrand> integrands, Map<String, Double> periods) {
    Map<String, Integrand> all = new LinkedHashMap<>(integrands);
    periods.forEach(
        (name, period) -> {
          Integrand angle = integrands.get(name);
          for (String op : angle == null ? List.<String>of() : List.of("cos", "sin")) {
            all.put(wave(op, name), mapped(requireNonNull(angle), op, 2 * Math.PI / period));
          }
        });
    return all;
  }

  private static Integrand mapped(Integrand angle, String op, double rate) {
    DoubleUnaryOperator map =
        value -> op.equals("cos") ? Math.cos(rate * value) : Math.sin(rate * value);
    if (angle instanceof Integrand.Written own) {
      return new Integrand.Written(own.text(), own.expression().wave(op.equals("cos"), rate));
    }
    if (angle instanceof Integrand.Known own) {
      return new Integrand.Known(Arrays.stream(own.values()).map(map).toArray());
    }
    return angle instanceof Integrand.Lambda own
        ? new Integrand.Lambda(place -> map.applyAsDouble(own.function().applyAsDouble(place)))
        : new Integrand.Batch(
            ((Integrand.Batch) angle)
                .function()
                .andThen(values -> Arrays.stream(values).map(map).toArray()));
  }
}
