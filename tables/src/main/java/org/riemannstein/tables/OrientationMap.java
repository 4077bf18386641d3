package org.riemannstein.tables;

import java.util.Arrays;
import java.util.List;

/** The Euler angles of an EBSD file, whose format fixes their columns and their unit. */
final class OrientationMap {
  /** EDAX writes 4π, rounded, for each angle of a point that it could not index. */
  private static final double UNINDEXED = 4 * Math.PI;

  private static final double ROUNDING = 0.01;

  private OrientationMap() {}

  /** Returns the three columns of angles, or none for another kind of file. */
  static int[] angleColumns(Layout layout) {
    List<String> names =
        switch (layout.preamble().format()) {
          case ANG -> List.of("phi1", "Phi", "phi2");
          case CTF -> List.of("Euler1", "Euler2", "Euler3");
          default -> List.of();
        };
    return names.stream().map(layout::find).flatMapToInt(Arrays::stream).toArray();
  }

  /**
   * Returns an angle in the unit that {@code as} expects, or NaN at a point that is not indexed.
   */
  static double angle(Layout layout, Cells row, double written) {
    boolean edax = layout.preamble().format() == Format.ANG;
    if (edax ? Math.abs(written - UNINDEXED) < ROUNDING : row.number(0) == 0) {
      return Double.NaN;
    }
    return switch (layout.form()) {
      case "euler-bunge", "degrees" -> edax ? Math.toDegrees(written) : written;
      case "euler-bunge-radians", "radians" -> edax ? written : Math.toRadians(written);
      default -> written;
    };
  }
}
