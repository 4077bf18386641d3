package org.riemannstein.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.MatrixBlock;
import org.riemannstein.api.table.RowShape;

/** The coordinates that rows must become. */
public record Shape(
    int width, int matrixRows, boolean isCircle, IntPredicate angles, List<MatrixBlock> matrices)
    implements RowShape {
  Shape(int width, int matrixRows, boolean isCircle, IntPredicate angles) {
    this(
        width,
        matrixRows,
        isCircle,
        angles,
        matrixRows == 0 ? List.of() : List.of(new MatrixBlock(0, matrixRows, width / matrixRows)));
  }

  /** Returns a manifold's. */
  public static Shape of(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    // A mesh's further coordinates follow from the place.
    int width = manifold.has(Triangulated.class) ? 3 : coordinates.names().size();
    int rows = manifold.as(MatrixSpace.class).map(MatrixSpace::rows).orElse(0);
    boolean isCircle = manifold.has(UnitSphere.class) && manifold.dimension() == 1 && width == 2;
    return new Shape(width, rows, isCircle, coordinates::isAngle, matricesOf(manifold));
  }

  private static List<MatrixBlock> matricesOf(Manifold manifold) {
    List<MatrixBlock> blocks = new ArrayList<>();
    int offset = 0;
    for (Factor leaf : Factor.leavesOf(manifold)) {
      int size = leaf.manifold().coordinates().names().size();
      Optional<MatrixSpace> space = leaf.manifold().as(MatrixSpace.class);
      if (space.isPresent() && size == leaf.size()) {
        blocks.add(new MatrixBlock(offset, space.get().rows(), space.get().columns()));
      }
      offset += size;
    }
    return List.copyOf(blocks);
  }

  @Override
  public boolean isAngle(int index) {
    return angles.test(index);
  }

  /** Says how to read so many columns as this shape, naming the conventions that would do it. */
  String cure(int columns, Arguments group) {
    Shape loose = new Shape(width, matrixRows, width == 2 && columns == 1, angles);
    StringJoiner fitting = new StringJoiner(" or ");
    for (ConventionPlugin plugin : group.installed(ConventionPlugin.class)) {
      int taken = plugin.create(loose).map(found -> found.columns().size()).orElse(-1);
      if (columns != width && taken == columns) {
        fitting.add("'as: " + plugin.name() + "'");
      }
    }
    return fitting.length() == 0
        ? "choose them with 'columns', and check 'as'"
        : "choose 'columns', or write " + fitting;
  }
}
