package org.riemannstein.tables.convention;

import java.util.Locale;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Unit;

/** Checks angles, and turns them into radians. */
public final class Angles {
  /** Two turns allow for angles that were added or left unwrapped. */
  static final double MOST_RADIANS = 4 * Math.PI;

  private static final double MOST_DEGREES = 720;

  private static final double DEGREES_PER_HOUR = 15;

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

  static double inDegrees(Unit unit, double cell) {
    return switch (unit) {
      case RADIANS -> Math.toDegrees(cell);
      case HOURS -> cell * DEGREES_PER_HOUR;
      default -> cell;
    };
  }

  static double fromDegrees(Unit unit, double degrees) {
    return switch (unit) {
      case RADIANS -> Math.toRadians(degrees);
      case HOURS -> degrees / DEGREES_PER_HOUR;
      default -> degrees;
    };
  }

  /** Returns degrees from −360 on as an angle from 0 up to 360. */
  static double withinTurn(double degrees) {
    return (degrees < 0 ? degrees + 360 : degrees) % 360;
  }

  /**
   * Returns the column of angles that a header names, and refuses a name that states another unit.
   */
  public static Column named(String name, Unit unit) {
    HeaderName header = HeaderName.of(name);
    Unit stated = header.unitOr(unit);
    if (stated != unit) {
      String word = stated.name().toLowerCase(Locale.ROOT);
      throw new InvalidInputException(
          String.format(
              "the name of the column %s says that it is in %s; write 'as: %s', or rename it",
              name, word, word));
    }
    AngleKind kind =
        switch (DirectionRole.of(header)) {
          case LATITUDE -> AngleKind.LATITUDE;
          case LONGITUDE -> AngleKind.LONGITUDE;
          case RIGHT_ASCENSION -> AngleKind.RIGHT_ASCENSION;
          default -> AngleKind.OTHER;
        };
    return Column.of("angle", unit, kind);
  }
}
