package org.riemannstein.tables.convention;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * A point of the circle from its angle.
 *
 * @param unit the angle's unit
 */
record CircleAngle(Unit unit) implements Convention {
  @Override
  public List<Column> columns() {
    return List.of(Column.of("angle", unit));
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double angle = Angles.inRadians(unit, cells[0]);
    return new double[] {Math.cos(angle), Math.sin(angle)};
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] coordinates) {
    double angle = Math.atan2(coordinates[1], coordinates[0]);
    return Optional.of(new double[] {unit == Unit.DEGREES ? Math.toDegrees(angle) : angle});
  }

  @Override
  public Convention forHeader(List<String> names) {
    Angles.checkUnit(names.get(0), unit);
    return this;
  }
}
