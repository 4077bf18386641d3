package org.riemannstein.tables;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.RowShape;

/** The coordinates that rows must become. */
record Shape(int width, int matrixRows, boolean isCircle, IntPredicate angles) implements RowShape {
  static Shape of(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    return new Shape(
        coordinates.names().size(),
        manifold.as(MatrixSpace.class).map(MatrixSpace::rows).orElse(0),
        manifold.has(UnitSphere.class)
            && manifold.dimension() == 1
            && coordinates.names().size() == 2,
        coordinates::isAngle);
  }

  @Override
  public boolean isAngle(int index) {
    return angles.test(index);
  }

  /** Says how to read so many columns as this shape, naming the conventions that would do it. */
  String cure(int columns, List<ConventionPlugin> installed) {
    Shape loose = new Shape(width, matrixRows, width == 2 && columns == 1, angles);
    String fitting =
        installed.stream()
            .filter(
                plugin ->
                    columns != width
                        && plugin
                            .create(loose)
                            .filter(found -> found.columns().size() == columns)
                            .isPresent())
            .map(plugin -> "'as: " + plugin.name() + "'")
            .collect(Collectors.joining(" or "));
    return fitting.isEmpty()
        ? "choose them with 'columns', and check 'as'"
        : "choose 'columns', or write " + fitting;
  }
}
