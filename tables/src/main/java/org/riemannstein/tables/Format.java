package org.riemannstein.tables;

/** The programs whose files need more than a separator and a header to be read rightly. */
enum Format {
  PLAIN,
  /** GROMACS and Grace: lines that start with @ describe the plot. */
  XVG,
  /** A FIELDS comment names the columns. */
  PLUMED,
  /** EDAX's orientation maps: no header, and Euler angles in radians. */
  ANG,
  /** Oxford's orientation maps: a long preamble, and Euler angles in degrees. */
  CTF,
  /** Stan's variational output, whose first row is a mean. */
  STAN_VARIATIONAL,
  /** Stan's optimiser, whose rows lead to a mode. */
  STAN_OPTIMISER
}
