package org.riemannstein.tables;

import java.util.Arrays;
import java.util.Locale;
import org.riemannstein.api.plugin.Arguments;

/** The choices for {@code as}. */
enum Form {
  CARTESIAN,
  LAT_LON,
  DEC_INC,
  DEGREES,
  RADIANS,
  QUATERNION,
  MATRIX_BY_COLUMNS;

  static String[] words() {
    return Arrays.stream(values()).map(Form::word).toArray(String[]::new);
  }

  static Form of(Arguments arguments) {
    return valueOf(arguments.get(Table.AS).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isAngles() {
    return this == DEGREES || this == RADIANS;
  }

  /** Suggests the form that turns so many columns into so many coordinates, if there is one. */
  static String suggest(int columns, int coordinates) {
    if (columns == 2 && coordinates == 3) {
      return "choose 'columns', or write 'as: lat-lon' or 'as: dec-inc' for directions";
    }
    if (columns == 1 && coordinates == 2) {
      return "choose 'columns', or write 'as: degrees' or 'as: radians' for an angle";
    }
    if (columns == 4 && coordinates == 9) {
      return "choose 'columns', or write 'as: quaternion' for rotations";
    }
    return "choose them with 'columns', and check 'as'";
  }
}
