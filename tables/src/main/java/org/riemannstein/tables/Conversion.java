package org.riemannstein.tables;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.riemannstein.api.compute.Vectors;

/**
 * Turns the numbers of a row into coordinates.
 *
 * @param columns how many numbers it takes
 * @param width how many coordinates it gives
 * @param isAngle which of the numbers are angles, in the forms that leave this open
 * @param matrixRows the height of a matrix stored by columns
 */
record Conversion(Form form, int columns, int width, IntPredicate isAngle, int matrixRows) {
  /** How far rounding may take a unit vector from its place; two decimals stay within it. */
  static final double ROUNDING = 0.01;

  /** Two turns allow for angles that were added or left unwrapped. */
  private static final double MOST_RADIANS = 4 * Math.PI;

  private static final double MOST_DEGREES = 720;

  /** Returns the conversion that a form implies for coordinates of this width. */
  static Conversion of(Form form, int width, boolean circle, IntPredicate isAngle, int matrixRows) {
    return switch (form) {
      case LAT_LON, DEC_INC -> new Conversion(form, 2, 3, i -> true, 0);
      case QUATERNION -> new Conversion(form, 4, 9, i -> false, 0);
      case DEGREES, RADIANS ->
          circle
              ? new Conversion(form, 1, 2, i -> true, 0)
              : new Conversion(form, width, width, isAngle, 0);
      case CARTESIAN, MATRIX_BY_COLUMNS -> new Conversion(form, width, width, isAngle, matrixRows);
    };
  }

  /** Converts the first {@link #columns} values of the scan's current row. */
  double[] apply(double[] values, Scan scan) {
    return switch (form) {
      case LAT_LON -> direction(values[0], "latitude", values[1], "longitude", scan);
      case DEC_INC -> direction(values[1], "inclination", values[0], "declination", scan);
      case QUATERNION -> rotation(Arrays.copyOf(values, 4), scan);
      case MATRIX_BY_COLUMNS -> inRowOrder(values);
      case CARTESIAN, DEGREES, RADIANS -> withRadians(values, scan);
    };
  }

  /** Reorders a matrix that is stored by columns; other forms are in order already. */
  double[] inRowOrder(double[] values) {
    if (form != Form.MATRIX_BY_COLUMNS) {
      return values;
    }
    int matrixColumns = width / matrixRows;
    double[] matrix = new double[width];
    Arrays.setAll(matrix, i -> values[i % matrixColumns * matrixRows + i / matrixColumns]);
    return matrix;
  }

  /** Returns an angle of the given form in radians. */
  static double radians(Form form, double angle, Scan scan) {
    if (form == Form.DEGREES) {
      if (Math.abs(angle) > MOST_DEGREES) {
        throw scan.mistake(
            "the angle "
                + angle
                + " is over two turns, so it may be a code for a missing value; write NA for"
                + " those");
      }
      return Math.toRadians(angle);
    }
    if (Math.abs(angle) > MOST_RADIANS) {
      throw scan.mistake(
          "the angle "
              + angle
              + " is far past 2 pi, so it is probably in degrees; write 'as: degrees'");
    }
    return angle;
  }

  private double[] withRadians(double[] values, Scan scan) {
    double[] coordinates = new double[columns];
    for (int i = 0; i < columns; i++) {
      coordinates[i] = isAngle.test(i) ? radians(form, values[i], scan) : values[i];
    }
    return width == columns
        ? coordinates
        : new double[] {Math.cos(coordinates[0]), Math.sin(coordinates[0])};
  }

  private static double[] direction(
      double tilt, String tiltName, double turn, String turnName, Scan scan) {
    if (Math.abs(tilt) > 90) {
      throw scan.mistake(
          "the "
              + tiltName
              + " "
              + tilt
              + " is outside -90 to 90, so it may be the "
              + turnName
              + "; check the order of 'columns'");
    }
    if (Math.abs(turn) > 360) {
      throw scan.mistake(
          "the "
              + turnName
              + " "
              + turn
              + " is outside -360 to 360, so it may be a code for a missing value; write NA for"
              + " those");
    }
    double up = Math.toRadians(tilt);
    double round = Math.toRadians(turn);
    return new double[] {
      Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)
    };
  }

  private static double[] rotation(double[] quaternion, Scan scan) {
    double length = Vectors.norm(quaternion);
    if (Math.abs(length - 1) > ROUNDING) {
      throw scan.mistake(
          "the quaternion "
              + Arrays.toString(quaternion)
              + " has length "
              + (float) length
              + ", not 1, so it is no rotation; check 'columns', or normalise it");
    }
    double w = quaternion[0] / length;
    double x = quaternion[1] / length;
    double y = quaternion[2] / length;
    double z = quaternion[3] / length;
    return new double[] {
      1 - 2 * (y * y + z * z),
      2 * (x * y - w * z),
      2 * (x * z + w * y),
      2 * (x * y + w * z),
      1 - 2 * (x * x + z * z),
      2 * (y * z - w * x),
      2 * (x * z - w * y),
      2 * (y * z + w * x),
      1 - 2 * (x * x + y * y)
    };
  }
}
