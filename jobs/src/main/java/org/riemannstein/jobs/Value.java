package org.riemannstein.jobs;

/**
 * A checked argument.
 *
 * @param typed what the plugin receives
 * @param written the same as a job would write it
 */
record Value(Object typed, Object written) {
  static Value plain(Object both) {
    return new Value(both, both);
  }
}
