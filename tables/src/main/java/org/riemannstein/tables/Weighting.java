package org.riemannstein.tables;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;

/**
 * The column that weighs a table's draws, and what it holds.
 *
 * @param kind one of the words of {@link #KIND}
 * @param isStated whether the job names it
 * @param doubt the warning for a column that might be a parameter
 */
record Weighting(int column, String kind, boolean isStated, Optional<Warning> doubt) {
  private static final String AUTO = "auto";
  private static final String LOG = "log";
  private static final String NONE = "none";

  static final Parameter<String> COLUMN =
      Parameter.text(
              "weights",
              "The column of the draws' weights, or none. By default one that samplers name so.")
          .optional();
  static final Parameter<String> KIND =
      Parameter.text(
              "weighting",
              "What the weights are: counts, importance or log. By default their name says if they"
                  + " are logs, and whole numbers are counts.")
          .optional();

  private static final Pattern LOG_NAME = Pattern.compile("\\.?(log|ln)_?(w|wt|weights?)(__)?");
  private static final Pattern NAME = Pattern.compile("weights?(__)?");

  /** What weighted samplers write beside their parameters. */
  private static final Pattern RECORDS =
      Pattern.compile(
          "minuslog(post|prior)(__.*)?|chi2(__.*)?|-?log_?(l|like|likelihood|p|prior|post|posterior|vol|z|zerr)");

  /** Finds the weights. A column that the job's {@code columns} choose is a parameter. */
  static Optional<Weighting> of(Arguments arguments, Table table) {
    String kind = arguments.find(KIND).orElse(AUTO);
    if (!List.of(AUTO, "counts", "importance", LOG).contains(kind)) {
      throw arguments.mistake(KIND, "cannot be '" + kind + "'; choose counts, importance or log");
    }
    Layout layout = table.first();
    Optional<String> stated = arguments.find(COLUMN);
    if (stated.isPresent()) {
      return stated
          .filter(label -> !label.equals(NONE))
          .map(
              label ->
                  table.column(
                      Objects.requireNonNullElse(Ints.tryParse(label), label),
                      text -> arguments.mistake(COLUMN, text)))
          .map(
              column ->
                  new Weighting(column, kindOf(layout, column, kind), true, Optional.empty()));
    }
    int[] chosen = arguments.find(Table.COLUMNS).isPresent() ? table.select(arguments) : new int[0];
    boolean isPlain = layout.isPlain();
    for (int column = 0; column < layout.names().size(); column++) {
      String name = Layout.loosely(layout.names().get(column));
      boolean isLog = LOG_NAME.matcher(name).matches();
      if (!(isLog || NAME.matcher(name).matches()) || Ints.contains(chosen, column)) {
        continue;
      }
      boolean isSure =
          name.startsWith(".")
              || name.endsWith("__")
              || layout.find("minuslogpost").length > 0
              || (isPlain && isLog);
      if (isSure || (isPlain && couldWeigh(table, column))) {
        return Optional.of(
            new Weighting(
                column,
                kindOf(layout, column, kind),
                false,
                isSure
                    ? Optional.empty()
                    : Optional.of(
                        WarningCode.ASSUMED_WEIGHTS.warning(
                            layout.file()
                                + ": the column '"
                                + layout.label(column)
                                + "' is taken as the draws' weights; say so with points.weights: "
                                + layout.label(column)
                                + ", or make it a parameter with points.weights: none"))));
      }
    }
    return Optional.empty();
  }

  private static String kindOf(Layout layout, int column, String stated) {
    return stated.equals(AUTO) && LOG_NAME.matcher(Layout.loosely(layout.label(column))).matches()
        ? LOG
        : stated;
  }

  private static boolean couldWeigh(Table table, int column) {
    try (Scan scan = new Scan(table, new int[] {column}, List.of())) {
      boolean hasNumber = false;
      while (scan.next()) {
        if (scan.isFinite(0) && scan.number(0) < 0) {
          return false;
        }
        hasNumber |= scan.isFinite(0);
      }
      return hasNumber;
    }
  }

  /** Returns some columns without the weights and the sampler's other records. */
  int[] parametersAmong(int[] columns, Layout layout) {
    return Arrays.stream(columns)
        .filter(
            own -> own != column && !RECORDS.matcher(Layout.loosely(layout.label(own))).matches())
        .toArray();
  }

  boolean isLog() {
    return kind.equals(LOG);
  }

  /** Refuses a cell that is no such weight. */
  void check(double cell, Scan scan) {
    if ((!isLog() && cell < 0) || (kind.equals("counts") && cell != Math.rint(cell))) {
      throw scan.mistake(
          "the weight "
              + cell
              + " is "
              + (cell < 0 ? "negative" : "no count")
              + "; correct it, or change points.weighting or points.weights");
    }
  }

  /** Returns the weights that some cells stand for. */
  double[] weights(double[] cells) {
    double largest = Doubles.max(cells);
    return isLog() ? Arrays.stream(cells).map(log -> Math.exp(log - largest)).toArray() : cells;
  }

  boolean areCounts(double[] weights) {
    return (kind.equals(AUTO) || kind.equals("counts"))
        && Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight) && weight < 1e12);
  }
}
