package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Quaternions;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** A rotation of space from a unit quaternion. */
@AutoService(ConventionPlugin.class)
public final class QuaternionPlugin extends ConventionPlugin {
  /** Two decimals in each entry keep the length this near to 1. */
  private static final double ROUNDING = 0.01;

  /** Declares the plugin. */
  public QuaternionPlugin() {
    super("quaternion", "A rotation as four numbers of length 1, scalar first.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold
        .as(MatrixSpace.class)
        .filter(space -> space.rows() == 3 && space.columns() == 3)
        .isPresent();
  }

  @Override
  public Optional<Convention> create(RowShape shape) {
    List<Column> columns =
        Stream.of("w", "x", "y", "z").map(name -> Column.of(name, Unit.NUMBER)).toList();
    return shape.width() == 9
        ? Optional.of(new Plain(columns, QuaternionPlugin::rotation))
        : Optional.empty();
  }

  private static double[] rotation(double[] quaternion) {
    double length = Vectors.norm(quaternion);
    if (Math.abs(length - 1) > ROUNDING) {
      throw new InvalidInputException(
          "the quaternion "
              + Arrays.toString(quaternion)
              + " has length "
              + (float) length
              + ", not 1, so it is no rotation; check 'columns', or normalise it");
    }
    return Quaternions.toMatrix(Arrays.stream(quaternion).map(entry -> entry / length).toArray());
  }
}
