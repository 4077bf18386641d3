package org.riemannstein.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.table.Unit;

/** Notices radians given as degrees, which no single row can show. */
final class SmallAngles {
  /** Fewer could all be small by chance. */
  private static final int ENOUGH_ANGLES = 10;

  private final int[] inDegrees;
  private int count;
  private double largest;

  /** Watches rows whose first cells have these units. */
  SmallAngles(List<Unit> units) {
    inDegrees =
        IntStream.range(0, units.size()).filter(i -> units.get(i) == Unit.DEGREES).toArray();
  }

  void see(double[] values) {
    for (int i : inDegrees) {
      count = Math.min(count + 1, ENOUGH_ANGLES);
      largest = Math.max(largest, Math.abs(values[i]));
    }
  }

  Optional<Warning> warning(Table table) {
    return count < ENOUGH_ANGLES || largest > 2 * Math.PI
        ? Optional.empty()
        : Optional.of(
            WarningCode.SMALL_ANGLES.warning(
                table.first().file()
                    + " is read as degrees, but no angle is past 2 pi; check that they are not"
                    + " radians"));
  }
}
