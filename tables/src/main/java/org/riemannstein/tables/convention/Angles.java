package org.riemannstein.tables.convention;

import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** Checks angles, and turns them into radians. */
public final class Angles {
  /** Two turns allow for angles that were added or left unwrapped. */
  private static final double MOST_RADIANS = 4 * Math.PI;

  private static final double MOST_DEGREES = 720;

  private Angles() {}

  /** Returns a cell in radians if it is an angle, and otherwise as it is. */
  public static double inRadians(Unit unit, double cell) {
    if (unit == Unit.DEGREES && Math.abs(cell) > MOST_DEGREES) {
      throw new InvalidInputException(
          "the angle "
              + cell
              + " is over two turns, so it may be a code for a missing value; write NA for those");
    }
    if (unit == Unit.RADIANS && Math.abs(cell) > MOST_RADIANS) {
      throw new InvalidInputException(
          "the angle "
              + cell
              + " is far past 2 pi, so it is probably in degrees; write 'as: degrees'");
    }
    return unit == Unit.DEGREES ? Math.toRadians(cell) : cell;
  }

  /** Returns the convention of one column for each coordinate, where the angles have this unit. */
  static Convention entrywise(RowShape shape, Unit unit) {
    List<Column> columns =
        IntStream.range(0, shape.width())
            .mapToObj(
                i ->
                    shape.isAngle(i)
                        ? Column.of("angle", unit)
                        : Column.of("coordinate", Unit.NUMBER))
            .toList();
    return new Plain(
        columns,
        cells -> {
          double[] coordinates = new double[cells.length];
          for (int i = 0; i < cells.length; i++) {
            coordinates[i] = inRadians(columns.get(i).unit(), cells[i]);
          }
          return coordinates;
        });
  }
}
