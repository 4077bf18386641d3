package org.riemannstein.tables.convention;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
    return new Entrywise(
        IntStream.range(0, shape.width())
            .mapToObj(
                i ->
                    shape.isAngle(i)
                        ? Column.of("angle", unit)
                        : Column.of("coordinate", Unit.NUMBER))
            .toList(),
        shape.matrices(),
        CellOrder.natural(shape.width()));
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
    List<Column> named =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    columns.get(i).unit() == Unit.NUMBER
                        ? columns.get(i)
                        : Angles.named(names.get(i), columns.get(i).unit()))
            .toList();
    return new Entrywise(named, matrices, MatrixNames.order(names, matrices, order));
  }

  @Override
  public UnaryOperator<double[]> gradientReader(List<String> names) {
    return MatrixNames.order(names, matrices, order)::toValues;
  }
}
