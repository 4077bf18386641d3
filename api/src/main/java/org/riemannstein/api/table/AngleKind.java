package org.riemannstein.api.table;

/** What an angle means, which decides how its cells may be written. */
public enum AngleKind {
  /** Any other column. It takes no hemisphere letter. */
  OTHER,
  /** An angle that may be marked N or S. */
  LATITUDE,
  /** An angle that may be marked E or W. */
  LONGITUDE,
  /** An angle that is in hours where it is written with colons. */
  RIGHT_ASCENSION
}
