package org.riemannstein.expressions;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.tables.DataTable;

/** Notices degrees in data that a formula reads as radians. */
final class LargeAngles {
  /** Two turns allow for radians that were left unwrapped. */
  private static final double MOST_RADIANS = 4 * Math.PI;

  /** Past two turns, the numbers are no degrees either. */
  private static final double MOST_DEGREES = 720;

  /** A few rows show how the formula uses a column, and keep the trial quick. */
  private static final int TRIAL_ROWS = 8;

  /** Each trial compiles the formula twice, so a wide table has only its first columns tried. */
  private static final int MOST_TRIALS = 50;

  /** A whole turn may change the formula by this share of what one radian does. */
  private static final double ROUNDING = 1e-8;

  private final Expression expression;
  private final DataTable.Rows rows;
  private final double[] place;

  LargeAngles(Expression expression, DataTable.Rows rows, Manifold manifold) {
    this.expression = expression;
    this.rows = rows;
    place = manifold.coordinates().fromPoint(manifold.startingPoint(new SplittableRandom(1)));
  }

  /**
   * Warns of the first column that is too large for radians, and in which the formula has period
   * 2π.
   */
  Optional<Warning> warning(Path file) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    rows.columns().forEach((name, values) -> columns.put("column " + name, values));
    for (int k = 0; k < rows.row().length; k++) {
      columns.put("entry " + (k + 1) + " of y", rows.row()[k]);
    }
    return columns.entrySet().stream()
        .filter(
            column ->
                largest(column.getValue()) > MOST_RADIANS
                    && largest(column.getValue()) <= MOST_DEGREES)
        .limit(MOST_TRIALS)
        .filter(column -> isAngle(column.getValue()))
        .findFirst()
        .map(
            column ->
                WarningCode.LARGE_ANGLES.warning(
                    file
                        + ": "
                        + column.getKey()
                        + " is used as an angle in radians, but reaches "
                        + largest(column.getValue())
                        + "; if it is in degrees, write 'as: degrees' and list it in 'columns'"));
  }

  private static double largest(double[] column) {
    return Arrays.stream(column).map(Math::abs).max().orElse(0);
  }

  private boolean isAngle(double[] column) {
    double value = shifted(column, 0);
    return Math.abs(shifted(column, 2 * Math.PI) - value)
        < ROUNDING * Math.abs(shifted(column, 1) - value);
  }

  private double shifted(double[] column, double shift) {
    int count = Math.min(TRIAL_ROWS, rows.count());
    UnaryOperator<double[]> trial =
        values ->
            Arrays.stream(values, 0, count)
                .map(value -> values == column ? value + shift : value)
                .toArray();
    Map<String, double[]> named = new LinkedHashMap<>();
    rows.columns().forEach((name, values) -> named.put(name, trial.apply(values)));
    return expression
        .bind(count, named, Arrays.stream(rows.row()).map(trial).toArray(double[][]::new))
        .value(place);
  }
}
