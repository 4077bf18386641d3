package org.riemannstein.tables;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * What a job asks of a file, which helps to find its table and header.
 *
 * @param names the names and patterns under {@code columns}
 * @param filtered the keys of {@code where}
 * @param table the name of a MagIC table
 * @param form the name under {@code as}
 */
record Wanted(
    Collection<String> names, Collection<String> filtered, Optional<String> table, String form) {
  static Wanted columns(Collection<String> names) {
    return new Wanted(names, List.of(), Optional.empty(), "");
  }
}
