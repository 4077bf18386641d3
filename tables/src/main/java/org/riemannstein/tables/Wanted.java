package org.riemannstein.tables;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFormat;
import org.riemannstein.api.table.Unit;

/**
 * What a job asks of a file, which helps to find its table and header.
 *
 * @param names the names and patterns under {@code columns}
 * @param filtered the keys of {@code where}
 * @param table the name of one of the file's tables
 * @param angles the unit in which {@code as} takes Euler angles
 * @param formats the formats that are installed
 */
record Wanted(
    Collection<String> names,
    Collection<String> filtered,
    Optional<String> table,
    Unit angles,
    List<TableFormatPlugin> formats) {
  static Wanted columns(Collection<String> names, List<TableFormatPlugin> formats) {
    return new Wanted(names, List.of(), Optional.empty(), Unit.NUMBER, formats);
  }

  boolean isMetBy(TableFormat.Section section) {
    return table.isPresent()
        ? table.get().equalsIgnoreCase(section.name())
        : Stream.concat(names.stream(), filtered.stream())
            .allMatch(label -> ColumnPatterns.mayMatch(label, section.columns()));
  }
}
