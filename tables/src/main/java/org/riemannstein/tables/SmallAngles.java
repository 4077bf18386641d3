package org.riemannstein.tables;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;

/** Notices radians given as degrees, which no single row can show. */
final class SmallAngles {
  private static final int ENOUGH_ANGLES = 10;

  private final boolean degrees;
  private int count;
  private double largest;

  SmallAngles(Form form) {
    degrees = form == Form.DEGREES || form == Form.LAT_LON || form == Form.DEC_INC;
  }

  void see(double[] values, int length, IntPredicate isAngle) {
    for (int i = 0; degrees && i < length; i++) {
      if (isAngle.test(i)) {
        count = Math.min(count + 1, ENOUGH_ANGLES);
        largest = Math.max(largest, Math.abs(values[i]));
      }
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
