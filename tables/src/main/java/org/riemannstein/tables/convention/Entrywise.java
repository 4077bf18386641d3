package org.riemannstein.tables.convention;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.MatrixBlock;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/**
 * One column for each coordinate.
 *
 * @param columns what it takes
 * @param matrices the coordinates whose order a header may settle
 * @param order where each coordinate is, in a row of points or of scores
 */
record Entrywise(List<Column> columns, List<MatrixBlock> matrices, CellOrder order)
    implements Convention {
  /** Returns the coordinates in their own order, where the angles have this unit. */
  static Entrywise of(RowShape shape, Unit unit) {
    Column[] columns = new Column[shape.width()];
    Column plain = Column.of("coordinate", Unit.NUMBER);
    Arrays.setAll(columns, i -> shape.isAngle(i) ? Column.of("angle", unit) : plain);
    return new Entrywise(List.of(columns), shape.matrices(), CellOrder.natural(shape.width()));
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double[] coordinates = new double[cells.length];
    Arrays.setAll(
        coordinates,
        i -> Angles.inRadians(columns.get(order.place(i)).unit(), cells[order.place(i)]));
    return coordinates;
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] coordinates) {
    double[] cells = order.toCells(coordinates);
    Arrays.setAll(
        cells, i -> columns.get(i).unit() == Unit.DEGREES ? Math.toDegrees(cells[i]) : cells[i]);
    return Optional.of(cells);
  }

  @Override
  public double[] toGradient(double[] cells) {
    return order.toValues(cells);
  }

  @Override
  public Convention forHeader(List<String> names) {
    List<Column> named = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Unit unit = columns.get(i).unit();
      named.add(unit == Unit.NUMBER ? columns.get(i) : Angles.named(names.get(i), unit));
    }
    return new Entrywise(List.copyOf(named), matrices, MatrixNames.order(names, matrices, order));
  }

  @Override
  public UnaryOperator<double[]> gradientReader(List<String> names) {
    return MatrixNames.order(names, matrices, order)::toValues;
  }
}
