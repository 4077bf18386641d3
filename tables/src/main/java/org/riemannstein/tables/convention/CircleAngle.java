package org.riemannstein.tables.convention;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * A point of the circle from its angle.
 *
 * @param column the angle's column
 */
record CircleAngle(Column column) implements Convention {
  @Override
  public List<Column> columns() {
    return List.of(column);
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double angle = Angles.inRadians(column.unit(), cells[0]);
    return new double[] {Math.cos(angle), Math.sin(angle)};
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] coordinates) {
    double angle = Math.atan2(coordinates[1], coordinates[0]);
    return Optional.of(
        new double[] {column.unit() == Unit.DEGREES ? Math.toDegrees(angle) : angle});
  }

  @Override
  public Convention forHeader(List<String> names) {
    return new CircleAngle(Angles.named(names.get(0), column.unit()));
  }
}
